// The keys of a table, for whatever has no member of its own.
#pragma once

#include "result.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace panelwright {

struct Value {
  // `Other` is a date, or a table in a list, which no key of ours holds.
  enum class Type { Text, Integer, Float, Flag, List, Other };

  Type type = Type::Other;
  std::string text;
  double number = 0; // A flag is 0 or 1.
  std::vector<Value> items;
  Location at;

  bool isNumber() const { return type == Type::Integer || type == Type::Float; }
};

struct Fields {
  std::map<std::string, Value> values; // By dotted key, such as "needle.length".
  Location at;                         // Where the table begins.

  const Value *find(const std::string &key) const {
    const auto found = values.find(key);
    return found == values.end() ? nullptr : &found->second;
  }

  bool has(const std::string &key) const { return find(key) != nullptr; }

  std::optional<std::string> text(const std::string &key) const {
    const Value *value = find(key);
    if (!value || value->type != Value::Type::Text) return std::nullopt;
    return value->text;
  }

  std::optional<double> number(const std::string &key) const {
    const Value *value = find(key);
    if (!value || !value->isNumber()) return std::nullopt;
    return value->number;
  }

  bool flag(const std::string &key) const {
    const Value *value = find(key);
    return value && value->type == Value::Type::Flag && value->number != 0;
  }

  // Empty if it is unset or no list.
  const std::vector<Value> &list(const std::string &key) const {
    static const std::vector<Value> none;
    const Value *value = find(key);
    return value ? value->items : none;
  }

  // Where a key is written, or else where it is missing.
  const Location &locate(const std::string &key) const {
    const Value *value = find(key);
    return value && !value->at.file.empty() ? value->at : at;
  }
};

} // namespace panelwright
