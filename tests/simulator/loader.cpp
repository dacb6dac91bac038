// Reads panel files by the rules of the simulator's loader, with the same TOML library, and prints the result as JSON.
// It is an independent check on what Panelwright writes. It was written from a description of those rules and holds
// none of the simulator's code, so the wording of the errors is its own.
//
// Usage: loader PANEL_ROOT TEXTURE_DIR ENTRY

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <iostream>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

namespace fs = std::filesystem;
using Node = toml::node_view<const toml::node>;

struct Vector {
  double x, y, z;
};

struct Object {
  std::string name, texture;
  std::int32_t x, y;
};

struct Panel {
  std::string name, texture, cameraDirection;
  std::int32_t width, height;
  std::map<std::string, std::string> neighbors;
  Vector offset2d, offset3d;
  double polar, azimuth;
  std::optional<double> fovOverride;
  std::vector<Object> objects;
};

// Input on which the simulator would stop, with no panel loaded.
struct Crash : std::runtime_error {
  using std::runtime_error::runtime_error;
};

const std::set<std::string> CAMERA_DIRECTIONS = {"forward", "backward", "up",  "down",
                                                 "left",    "right",    "lpd", "dynamic"};

std::string lowerCase(std::string text) {
  for (char &c : text) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return text;
}

std::optional<fs::path> findChild(const fs::path &folder, const fs::path &name) {
  std::error_code ignored;
  if (fs::exists(folder / name, ignored)) return folder / name;
  for (const auto &entry : fs::directory_iterator(folder, ignored)) {
    if (lowerCase(entry.path().filename().string()) == lowerCase(name.string())) return entry.path();
  }
  return std::nullopt;
}

// Finds a file as Windows would: in any letter case, and with either kind of slash.
std::optional<fs::path> findFile(fs::path path, std::string relative) {
  std::replace(relative.begin(), relative.end(), '\\', '/');
  for (const auto &part : fs::path(relative).relative_path().lexically_normal()) {
    const auto child = findChild(path, part);
    if (!child) return std::nullopt;
    path = *child;
  }
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return std::nullopt;
  return path;
}

Vector readVector(Node node) {
  return {node["x"].value_or(0.0), node["y"].value_or(0.0), node["z"].value_or(0.0)};
}

class Loader {
 public:
  std::vector<Panel> panels;
  std::vector<std::string> errors;

  Loader(fs::path panelRoot, fs::path textureDir)
      : panelRoot_(std::move(panelRoot)), textureDir_(std::move(textureDir)) {}

  void load(const std::string &entry) {
    try {
      if (const auto root = parse(entry)) {
        addIncludes(*root, entry);
        std::set<std::string> included;
        for (const Panel &panel : panels) included.insert(panel.name);
        addPanels(*root, entry, included);
      }
      if (panels.empty()) throw Crash("no panel was loaded");
      resolveNeighbors();
    } catch (const Crash &crash) {
      panels.clear();
      log("crash", crash.what());
    }
  }

 private:
  fs::path panelRoot_, textureDir_;

  void log(const std::string &where, const std::string &what) { errors.push_back(where + ": " + what); }

  template <typename T>
  std::optional<T> required(std::optional<T> value, const std::string &where, const std::string &key) {
    if (!value) log(where, key + " is missing or has the wrong type");
    return value;
  }

  std::optional<std::string> requiredString(const toml::table &table, const std::string &where, const char *key) {
    return required(table[key].value<std::string>(), where, key);
  }

  // toml++'s value() also takes 30.0 and true for an integer, which is what the simulator gets for a panel's size.
  std::optional<std::int64_t> looseInteger(const toml::table &table, const std::string &where, const char *key) {
    return required(table[key].value<std::int64_t>(), where, key);
  }

  std::optional<std::int32_t> strictInteger(Node node, const std::string &where, const std::string &key) {
    const auto value = required(node.value_exact<std::int64_t>(), where, key);
    if (!value) return std::nullopt;
    using Limits = std::numeric_limits<std::int32_t>;
    if (*value < Limits::min() || *value > Limits::max()) throw Crash(where + ": " + key + " does not fit 32 bits");
    return static_cast<std::int32_t>(*value);
  }

  std::optional<toml::table> parse(const std::string &file) {
    const auto path = findFile(panelRoot_, file);
    if (!path) {
      log(file, "the file does not exist");
      return std::nullopt;
    }
    try {
      return toml::parse_file(path->string());
    } catch (const toml::parse_error &error) {
      const auto &at = error.source().begin;
      log(file + ":" + std::to_string(at.line) + ":" + std::to_string(at.column), std::string(error.description()));
      return std::nullopt;
    }
  }

  void addIncludes(const toml::table &root, const std::string &entry) {
    const toml::array *includes = root["include"].as_array();
    if (!includes) return;
    for (const toml::node &include : *includes) {
      const auto file = include.value<std::string>();
      if (!file) throw Crash(entry + ": an include entry is not a string");
      // No names count as taken, because the simulator does not compare one included file with another.
      if (const auto table = parse(*file)) addPanels(*table, *file, {});
    }
  }

  void addPanels(const toml::table &table, const std::string &file, std::set<std::string> takenNames) {
    if (!table["panels"].is_array_of_tables()) {
      log(file, "panels is missing or is not an array of tables");
      return;
    }
    for (const toml::node &node : *table["panels"].as_array()) {
      auto panel = readPanel(*node.as_table(), file);
      if (!panel) continue;
      if (takenNames.insert(panel->name).second) {
        panels.push_back(std::move(*panel));
      } else {
        log(file, "panel " + panel->name + " is already defined");
      }
    }
  }

  std::optional<Panel> readPanel(const toml::table &table, const std::string &file) {
    const std::string where = file + ": panel " + table["name"].value_or(std::string("without a name"));
    const auto name = requiredString(table, where, "name");
    const auto width = looseInteger(table, where, "width");
    const auto height = looseInteger(table, where, "height");
    const auto texture = requiredString(table, where, "texture");
    const auto direction = requiredString(table, where, "camera_direction");
    if (!name || !width || !height || !texture || !direction) return std::nullopt;
    if (CAMERA_DIRECTIONS.count(*direction) == 0) {
      log(where, "camera_direction " + *direction + " is unknown");
      return std::nullopt;
    }
    if (!findFile(textureDir_, *texture)) {
      log(where, "texture " + *texture + " does not exist");
      return std::nullopt;
    }

    Panel panel{};
    panel.name = *name;
    panel.width = static_cast<std::int32_t>(*width);
    panel.height = static_cast<std::int32_t>(*height);
    panel.texture = *texture;
    panel.cameraDirection = *direction;
    for (const char *side : {"up", "down", "left", "right"}) {
      if (const auto target = table["neighbor"][side].value<std::string>()) panel.neighbors[side] = *target;
    }
    panel.offset2d = readVector(table["camera_offset_2d"]);
    panel.offset3d = readVector(table["camera_offset_3d"]);
    panel.polar = table["camera_rotation_polar"].value_or(0.0);
    panel.azimuth = table["camera_rotation_azimuth"].value_or(0.0);
    panel.fovOverride = table["fov_override"].value<double>();
    if (table["objects"].is_array_of_tables()) {
      for (const toml::node &node : *table["objects"].as_array()) {
        if (auto object = readObject(*node.as_table(), where)) panel.objects.push_back(std::move(*object));
      }
    }
    return panel;
  }

  std::optional<Object> readObject(const toml::table &table, const std::string &panel) {
    const std::string where = panel + ": object " + table["name"].value_or(std::string("without a name"));
    const auto name = requiredString(table, where, "name");
    const auto x = strictInteger(table["pos2d"]["x"], where, "pos2d.x");
    const auto y = strictInteger(table["pos2d"]["y"], where, "pos2d.y");
    const auto texture = requiredString(table, where, "texture");
    if (!name || !x || !y || !texture) return std::nullopt;
    return Object{*name, *texture, *x, *y};
  }

  // Links go by index, and only a new name takes up an index. So after a name that two included files share, links land
  // one panel too early, as they do in the simulator. The output names the panel that a link really reaches.
  void resolveNeighbors() {
    std::map<std::string, std::size_t> indexOf;
    for (const Panel &panel : panels) indexOf.emplace(panel.name, indexOf.size());
    for (Panel &panel : panels) {
      std::map<std::string, std::string> resolved;
      for (const auto &[side, target] : panel.neighbors) {
        const auto found = indexOf.find(target);
        if (found != indexOf.end()) {
          resolved[side] = panels[found->second].name;
        } else {
          log("panel " + panel.name, "neighbor." + side + " names the unknown panel " + target);
        }
      }
      panel.neighbors = std::move(resolved);
    }
  }
};

using Fields = std::vector<std::pair<std::string, std::string>>;

std::string json(const std::string &text) {
  std::string out = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || static_cast<unsigned char>(c) < 0x20) {
      char escape[8];
      std::snprintf(escape, sizeof escape, "\\u%04x", static_cast<unsigned char>(c));
      out += escape;
    } else {
      out += c;
    }
  }
  return out + "\"";
}

// JSON has neither nan nor inf. A number too large for a double reads back as infinity.
std::string json(double number) {
  if (std::isnan(number)) return "null";
  if (std::isinf(number)) return number > 0 ? "1e999" : "-1e999";
  std::ostringstream out;
  out.precision(std::numeric_limits<double>::max_digits10);
  out << number;
  return out.str();
}

std::string jsonObject(const Fields &fields) {
  std::string out;
  for (const auto &[key, value] : fields) out += (out.empty() ? "" : ",") + json(key) + ":" + value;
  return "{" + out + "}";
}

std::string json(const Vector &vector) {
  return jsonObject({{"x", json(vector.x)}, {"y", json(vector.y)}, {"z", json(vector.z)}});
}

std::string json(const Object &object) {
  return jsonObject({{"name", json(object.name)},
                     {"pos2d", jsonObject({{"x", json(object.x)}, {"y", json(object.y)}})},
                     {"texture", json(object.texture)}});
}

std::string json(const Panel &panel);

template <typename T>
std::string jsonArray(const std::vector<T> &items) {
  std::string out;
  for (const T &item : items) out += (out.empty() ? "" : ",") + json(item);
  return "[" + out + "]";
}

std::string json(const Panel &panel) {
  Fields neighbors;
  for (const auto &[side, target] : panel.neighbors) neighbors.emplace_back(side, json(target));
  Fields fields = {{"name", json(panel.name)},
                   {"width", json(panel.width)},
                   {"height", json(panel.height)},
                   {"texture", json(panel.texture)},
                   {"camera_direction", json(panel.cameraDirection)},
                   {"neighbor", jsonObject(neighbors)},
                   {"camera_offset_2d", json(panel.offset2d)},
                   {"camera_offset_3d", json(panel.offset3d)},
                   {"camera_rotation_polar", json(panel.polar)},
                   {"camera_rotation_azimuth", json(panel.azimuth)}};
  if (panel.fovOverride) fields.emplace_back("fov_override", json(*panel.fovOverride));
  fields.emplace_back("objects", jsonArray(panel.objects));
  return jsonObject(fields);
}

}  // namespace

int main(int argc, char **argv) {
  if (argc != 4) {
    std::cerr << "Usage: loader PANEL_ROOT TEXTURE_DIR ENTRY\n";
    return 2;
  }
  Loader loader(argv[1], argv[2]);
  loader.load(argv[3]);
  std::cout << jsonObject({{"panels", jsonArray(loader.panels)}, {"errors", jsonArray(loader.errors)}}) << '\n';
}
