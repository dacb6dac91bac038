// One TOML file, and its tables as fields.
#pragma once

#include "../fields.hpp"
#include "catalog.hpp"
#include "errors.hpp"
#include "files.hpp"
#include "screen.hpp"

#include <toml++/toml.h>

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace panelwright::detail {

inline Location locationOf(const std::string &file, const toml::source_position &at) {
  return at ? Location{file, static_cast<int>(at.line), static_cast<int>(at.column)} : Location{file};
}

inline Location locationOf(const std::string &file, const std::string &text, std::size_t offset) {
  Location at{file};
  for (std::size_t each = 0; each < offset; each++) {
    if (text[each] == '\n') at = {file, at.line + 1, 1};
    else if ((text[each] & 0xC0) != 0x80) at.column++;
  }
  return at;
}

struct Document {
  std::string file;
  toml::table table;

  Location locate(const toml::node &node) const { return locationOf(file, node.source().begin); }

  Value valueOf(const toml::node &node) const {
    Value value;
    value.at = locate(node);
    if (const auto *text = node.as_string()) {
      value.type = Value::Type::Text;
      value.text = text->get();
    } else if (const auto *integer = node.as_integer()) {
      value.type = Value::Type::Integer;
      value.number = static_cast<double>(integer->get());
    } else if (const auto *number = node.as_floating_point()) {
      value.type = Value::Type::Float;
      value.number = number->get();
    } else if (const auto *flag = node.as_boolean()) {
      value.type = Value::Type::Flag;
      value.number = flag->get() ? 1 : 0;
    } else if (const auto *list = node.as_array()) {
      value.type = Value::Type::List;
      for (const toml::node &item : *list) value.items.push_back(valueOf(item));
    }
    return value;
  }

  // By dotted key, whichever way the sub-tables are written.
  Fields fieldsOf(const toml::table &from, bool isPanel = false) const {
    Fields fields;
    fields.at = locate(from);
    for (const auto &[key, node] : from)
      if (!isPanel || (key != "objects" && key != "areas")) collect(fields, "", std::string(key.str()), node);
    return fields;
  }

  // Those of `[[key]]`.
  std::vector<const toml::table *> tablesAt(const toml::table &parent, const std::string &key, Errors &errors) const {
    std::vector<const toml::table *> tables;
    const toml::node *node = parent.get(key);
    const toml::array *list = node ? node->as_array() : nullptr;
    if (list && (list->empty() || list->is_array_of_tables()))
      for (const toml::node &item : *list) tables.push_back(item.as_table());
    else if (node) errors.add(locate(*node), key + " must be an array of tables, each begun in double brackets.");
    return tables;
  }

  // Those of `[key.NAME]` in the order of the file, each with its name among its fields.
  std::vector<Fields> namedAt(const std::string &key, Errors &errors) const {
    std::vector<Fields> all;
    const toml::node *node = table.get(key);
    const std::string cause = "Each of the " + key + " must be a table, begun with [" + key + ".NAME].";
    if (node && !node->is_table()) errors.add(locate(*node), cause);
    if (!node || !node->is_table()) return all;
    // toml++ keeps a table's keys in the order of their names.
    std::multimap<toml::source_position, Fields> byPosition;
    for (const auto &[name, member] : *node->as_table()) {
      if (!member.is_table()) {
        errors.add(locate(member), cause);
        continue;
      }
      Fields fields = fieldsOf(*member.as_table());
      fields.values["name"] = {Value::Type::Text, std::string(name.str()), 0, {}, fields.at};
      byPosition.emplace(name.source().begin, std::move(fields));
    }
    for (auto &entry : byPosition) all.push_back(std::move(entry.second));
    return all;
  }

private:
  void collect(Fields &fields, const std::string &prefix, const std::string &name, const toml::node &node) const {
    bool isBare = !name.empty();
    for (const char character : name) isBare = isBare && isBareKeyCharacter(character);
    const std::string key = prefix + (isBare ? name : inQuotes(name));
    if (const toml::table *below = node.as_table())
      for (const auto &[part, child] : *below) collect(fields, key + ".", std::string(part.str()), child);
    else fields.values[key] = valueOf(node);
  }
};

inline std::optional<Document> parseDocument(const std::string &file, const std::string &text, Errors &errors) {
  if (const auto hazard = findHazard(text)) {
    errors.add(locationOf(file, text, hazard->offset), hazard->cause);
    return std::nullopt;
  }
  const auto report = [&](const toml::parse_error &error) {
    errors.add(locationOf(file, error.source().begin), std::string(error.description()));
  };
#if TOML_EXCEPTIONS
  try {
    return Document{file, toml::parse(std::string_view(text))};
  } catch (const toml::parse_error &error) {
    report(error);
  }
#else
  toml::parse_result result = toml::parse(std::string_view(text));
  if (result) return Document{file, std::move(result).table()};
  report(result.error());
#endif
  return std::nullopt;
}

// `namedAt` is where to report a file that is not there.
inline std::optional<Document> readDocument(const fs::path &root, const std::string &file, const Location &namedAt,
                                            Errors &errors) {
  const auto refuse = [&](const Location &at, const std::string &cause) {
    errors.add(at, cause);
    return std::nullopt;
  };
  const std::optional<fs::path> path = findFile(root, file);
  if (!path) return refuse(namedAt, inQuotes(file) + " does not exist below the panel root.");
  constexpr std::size_t most = catalog::maxFileBytes;
  const std::optional<std::string> text = readBytes(*path, most + 1);
  if (!text) return refuse({file}, "The file cannot be read.");
  if (text->size() > most) return refuse({file}, "The file is larger than " + std::to_string(most >> 20) + " MB.");

  std::optional<Document> document = parseDocument(file, *text, errors);
  const toml::node *format = document ? document->table.get("format") : nullptr;
  if (!format || (format->is_number() && document->valueOf(*format).number == catalog::format)) return document;
  return refuse(document->locate(*format), "This reader knows only format " + std::to_string(catalog::format) + ".");
}

} // namespace panelwright::detail
