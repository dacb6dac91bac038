// Cockpits from their checked fields, with the click areas that `areasOf` gives in the editor.
#pragma once

#include "../revision.hpp"
#include "entities.hpp"
#include "errors.hpp"
#include "files.hpp"
#include "schema.hpp"

#include <cmath>
#include <cstdlib>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace panelwright::detail {

inline constexpr const char *cornerKeys[] = {"top_left", "top_right", "bottom_left", "bottom_right"};

// The reverse of `inQuotes`, for a part of a dotted key.
inline std::string unquoted(const std::string &text) {
  if (text[0] != '"') return text;
  std::string plain;
  for (std::size_t at = 1; at + 1 < text.size(); at++) {
    if (text[at] != '\\' || text[++at] != 'u') {
      plain += text[at];
      continue;
    }
    plain += static_cast<char>(std::strtoul(text.substr(at + 1, 4).c_str(), nullptr, 16));
    at += 4;
  }
  return plain;
}

// The fields of each `collection.NAME`, by their own keys.
inline std::map<std::string, Fields> partsOf(const Fields &fields, const std::string &collection) {
  std::map<std::string, Fields> parts;
  const std::string prefix = collection + ".*.";
  for (const auto &[key, value] : fields.values) {
    const std::string general = withoutPartName(key);
    if (general.rfind(prefix, 0) != 0) continue;
    const std::string own = general.substr(prefix.size());
    const std::size_t start = collection.size() + 1;
    Fields &part = parts[unquoted(key.substr(start, key.size() - own.size() - 1 - start))];
    part.at = fields.at;
    part.values.emplace(own, value);
  }
  return parts;
}

inline std::optional<Vector> vectorAt(const Fields &fields, const std::string &key) {
  const std::vector<Value> &items = fields.list(key);
  if (items.size() != 3) return std::nullopt;
  return Vector{items[0].number, items[1].number, items[2].number};
}

inline std::optional<Eye> eyeOf(const Fields &fields) {
  const std::optional<Vector> position = vectorAt(fields, "position");
  if (!position) return std::nullopt;
  const auto [x, y, z] = vectorAt(fields, "direction").value_or(Vector{});
  const double length = std::sqrt(x * x + y * y + z * z);
  const Vector direction = length > 0 ? Vector{x / length, y / length, z / length} : Vector{0, 0, 1};
  return Eye{*position, direction, fields.number("fov_deg").value_or(catalog::usualFovDeg)};
}

// What a key names, or null. An empty name means none, and one that nothing has is an error.
template <class Find>
auto linkedBy(const Fields &fields, const std::string &key, Errors &errors, Find find) -> decltype(find(key)) {
  const std::string name = fields.text(key).value_or("");
  if (name.empty()) return nullptr;
  auto found = find(name);
  if (!found) errors.add(fields.locate(key), "There is no " + key + " " + inQuotes(name) + ".");
  return found;
}

// Nothing unless it is all of one shape.
inline std::optional<ClickArea> hotspotOf(const Revision &revision, const Fields &fields, Errors &errors) {
  ClickArea area;
  area.name = fields.text("name").value_or("");
  area.fields = fields;
  area.control = linkedBy(fields, "control", errors, [&](const std::string &name) {
    return revision.control(name) ? revision.controls.at(name) : nullptr;
  });
  const Kind *kind = area.control ? kindNamed(area.control->kind) : nullptr;
  setEvents(area, fields, kind ? !kind->isBackdrop : !fields.has("texture"), kind != nullptr);

  std::size_t count = 0;
  for (const char *key : cornerKeys)
    if (const auto corner = vectorAt(fields, std::string("quad.") + key)) area.corners[count++] = *corner;
  const std::optional<Vector> centre = vectorAt(fields, "sphere.centre");
  const std::optional<double> radius = fields.number("sphere.radius");
  if (centre && radius && count == 0) area.sphere = Sphere{*centre, *radius};
  else if (centre || count < area.corners.size()) return std::nullopt;
  return area;
}

// A placement belongs to the region that its middle is in. `worked` are the controls that have a hotspot.
inline void addPinned(Cockpit &cockpit, const std::string &name, const Fields &pin, const Panel &panel,
                      const std::set<const Control *> &worked) {
  const auto origin = vectorAt(pin, cornerKeys[0]), right = vectorAt(pin, cornerKeys[1]),
             bottom = vectorAt(pin, cornerKeys[2]);
  if (!origin || !right || !bottom) return;
  const std::vector<Value> &region = pin.list("region");
  const bool isPart = !region.empty() && region[2].number > 0 && region[3].number > 0;
  const double left = isPart ? region[0].number : 0, width = isPart ? region[2].number : panel.width;
  const double top = isPart ? region[1].number : 0, height = isPart ? region[3].number : panel.height;
  const auto place = [&](int x, int y) {
    const auto along = [&](double Vector::*axis) {
      const double start = (*origin).*axis;
      return start + ((*right).*axis - start) * ((x - left) / width) + ((*bottom).*axis - start) * ((y - top) / height);
    };
    return Vector{along(&Vector::x), along(&Vector::y), along(&Vector::z)};
  };

  for (const Placement &each : panel.placements) {
    const double across = each.rect.left + each.rect.width() / 2.0 - left;
    const double down = each.rect.top + each.rect.height() / 2.0 - top;
    const bool isInside = across >= 0 && across < width && down >= 0 && down < height;
    if (!isInside || !each.takesClicks || worked.count(each.control.get()) > 0) continue;
    const Rect &to = each.area;
    ClickArea area;
    area.name = each.name;
    area.pin = name;
    area.placementId = each.id;
    area.corners = {place(to.left, to.top), place(to.right, to.top), place(to.left, to.bottom),
                    place(to.right, to.bottom)};
    area.redraw = each.redraw;
    area.mouse = each.mouse;
    area.control = each.control;
    area.fields = each.fields;
    cockpit.areas.push_back(std::move(area));
  }
}

// `own` are its hotspots. The last quadrilateral wins, so they come after what is pinned.
inline Cockpit cockpitOf(const Revision &revision, const Fields &fields, std::vector<ClickArea> own, Errors &errors) {
  Cockpit cockpit;
  cockpit.name = fields.text("name").value_or("");
  cockpit.mesh = withoutEnding(fields.text("mesh").value_or(""), ".msh");
  cockpit.groups = partsOf(fields, "groups");
  cockpit.fields = fields;
  for (const auto &[name, part] : partsOf(fields, "eyes"))
    if (const std::optional<Eye> eye = eyeOf(part)) cockpit.eyes.emplace(name, *eye);

  std::set<const Control *> worked;
  for (const ClickArea &area : own)
    if (area.control) worked.insert(area.control.get());
  const auto panelNamed = [&](const std::string &name) { return revision.panel(name); };
  for (const auto &[name, pin] : partsOf(fields, "pins"))
    if (const Panel *panel = linkedBy(pin, "panel", errors, panelNamed)) addPinned(cockpit, name, pin, *panel, worked);
  for (ClickArea &area : own) cockpit.areas.push_back(std::move(area));
  return cockpit;
}

// To a revision that has its panels and controls.
inline void addCockpits(Revision &revision, const std::vector<Fields> &cockpits, const std::vector<Fields> &hotspots,
                        int nextId, Errors &errors) {
  std::map<std::string, std::vector<ClickArea>> own;
  for (const Fields &fields : cockpits) own[fields.text("name").value_or("")];
  const auto listOf = [&](const std::string &name) { return own.count(name) > 0 ? &own[name] : nullptr; };
  for (const Fields &fields : hotspots) {
    std::vector<ClickArea> *list = linkedBy(fields, "cockpit", errors, listOf);
    std::optional<ClickArea> area = hotspotOf(revision, fields, errors);
    if (list && area) list->push_back(std::move(*area));
  }
  for (const Fields &fields : cockpits) {
    revision.cockpits.push_back(cockpitOf(revision, fields, std::move(own[fields.text("name").value_or("")]), errors));
    for (ClickArea &area : revision.cockpits.back().areas) area.id = nextId++;
  }
}

} // namespace panelwright::detail
