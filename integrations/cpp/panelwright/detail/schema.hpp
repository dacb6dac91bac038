// Which keys each sort of table has, and whether their values suit them.
#pragma once

#include "../fields.hpp"
#include "catalog.hpp"
#include "errors.hpp"
#include "files.hpp"

#include <cmath>
#include <cstdint>
#include <iterator>
#include <map>
#include <set>
#include <string>

namespace panelwright::detail {

// `cells.*.label` for `cells.Cabin.label`, and any other key as it is.
inline std::string withoutPartName(const std::string &key) {
  const std::size_t first = key.find('.');
  if (first == std::string::npos) return key;
  std::size_t at = first + 1;
  if (key[at] == '"')
    for (at++; at < key.size() && key[at] != '"'; at++) at += key[at] == '\\' ? 1u : 0u;
  const std::size_t second = key.find('.', at);
  return second == std::string::npos ? key : key.substr(0, first) + ".*" + key.substr(second);
}

inline const Kind *kindNamed(const std::string &name) {
  for (const Kind &kind : catalog::kinds)
    if (name == kind.name) return &kind;
  return nullptr;
}

// The index of a word among a spec's choices, or -1.
inline int choiceIndex(const Spec &spec, const std::string &word) {
  int index = 0;
  for (const std::string &choice : split(spec.choices, " ")) {
    if (choice == word) return index;
    index++;
  }
  return -1;
}

struct Specs {
  std::map<std::string, const Spec *> byKey;

  const Spec *find(const std::string &key) const {
    auto found = byKey.find(key);
    if (found == byKey.end()) found = byKey.find(withoutPartName(key));
    return found == byKey.end() ? nullptr : found->second;
  }

  // A widget is a placement that also takes the keys of its kind's controls. The kind "*" stands for them all.
  static Specs of(Owner owner, const std::string &kind, bool isWidget) {
    Specs specs;
    for (const Spec &spec : catalog::specs) {
      const bool isOfKind = *spec.kind && (kind == "*" || kind == spec.kind);
      const bool suits = spec.owner == owner ? !*spec.kind || isOfKind : isWidget && isOfKind;
      if (suits) specs.byKey.emplace(spec.key, &spec);
    }
    return specs;
  }
};

inline bool isTemplateKey(const std::string &key) {
  static const std::set<std::string> keys(std::begin(catalog::templateKeys), std::end(catalog::templateKeys));
  return keys.count(key) > 0 || keys.count(withoutPartName(key)) > 0;
}

inline bool isText(const Value &value) { return value.type == Value::Type::Text; }

inline bool isFiniteNumber(const Value &value) { return value.isNumber() && std::isfinite(value.number); }

inline bool isWhole(const Value &value) {
  return isFiniteNumber(value) && std::floor(value.number) == value.number && value.number >= INT32_MIN &&
         value.number <= INT32_MAX;
}

inline bool isListOf(const Value &value, bool (*suits)(const Value &)) {
  for (const Value &item : value.items)
    if (!suits(item)) return false;
  return value.type == Value::Type::List;
}

inline constexpr const char *hexDigits = "0123456789abcdefABCDEF";

// Completes "It must be ...", or is empty for a value that has the right type.
inline std::string typeFault(const Spec &spec, const Value &value) {
  const auto isFrame = [](const Value &item) { return item.items.size() == 2 && isListOf(item, isWhole); };
  const auto isPair = [](const Value &item) { return item.items.size() == 2 && isListOf(item, isFiniteNumber); };
  const auto unless = [](bool suits, const char *expected) { return suits ? "" : expected; };
  const std::string &text = value.text;
  const bool isColor = text.size() == 7 && text[0] == '#' && text.find_first_not_of(hexDigits, 1) == std::string::npos;
  switch (spec.type) {
  case Type::Text: return unless(isText(value), "a text in quotes");
  case Type::ColorKey: return unless(isColor, "a colour such as \"#ff00ff\"");
  case Type::Integer: return unless(isWhole(value), "a whole number that fits 32 bits");
  case Type::StrictInteger:
    return unless(isWhole(value) && value.type == Value::Type::Integer, "a whole number of 32 bits, without a point");
  // The simulator takes nan and inf for a panel's camera, so export builds such a panel.
  case Type::Number: return unless(spec.owner == Owner::Panel ? value.isNumber() : isFiniteNumber(value), "a number");
  case Type::Flag: return unless(value.type == Value::Type::Flag, "true or false");
  case Type::Texts: return unless(isListOf(value, isText), "a list of texts");
  case Type::Numbers: return unless(isListOf(value, isFiniteNumber), "a list of numbers");
  case Type::Frames: return unless(isListOf(value, isFrame), "a list of pairs of whole numbers");
  case Type::Pairs: return unless(isListOf(value, isPair), "a list of pairs of numbers");
  }
  return "";
}

inline std::string numeral(double number) {
  std::string text = std::to_string(number);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() < '0') text.pop_back();
  return text;
}

inline std::string faultOf(const Spec &spec, const Value &value) {
  if (spec.length > 0 && value.items.size() != spec.length)
    return "a list of " + std::to_string(spec.length) + " numbers";
  if (std::string fault = typeFault(spec, value); !fault.empty()) return fault;
  if (*spec.choices) {
    bool isChoice = spec.type == Type::Texts || choiceIndex(spec, value.text) >= 0;
    for (const Value &item : value.items) isChoice = isChoice && choiceIndex(spec, item.text) >= 0;
    if (!isChoice) return std::string(spec.type == Type::Texts ? "a list of any of: " : "one of: ") + spec.choices;
  }
  if (isFiniteNumber(value) && value.number < spec.least) return "at least " + numeral(spec.least);
  if (isFiniteNumber(value) && value.number > spec.most) return "at most " + numeral(spec.most);
  return "";
}

// Unknown keys are left alone, unless they show that a table was written as a value or a value as a table.
inline void checkFields(const Fields &fields, const Specs &specs, Errors &errors) {
  for (const auto &[key, value] : fields.values) {
    if (const Spec *spec = specs.find(key)) {
      const std::string fault = faultOf(*spec, value);
      if (!fault.empty()) errors.add(fields.locate(key), key + " must be " + fault + ".");
      continue;
    }
    const auto part = specs.byKey.lower_bound(key + ".");
    if (part != specs.byKey.end() && part->first.rfind(key + ".", 0) == 0)
      errors.add(value.at, key + " must be a table, with keys such as " + part->first + ".");
    for (std::size_t dot = key.find('.'); dot != std::string::npos; dot = key.find('.', dot + 1))
      if (specs.byKey.count(key.substr(0, dot)) > 0) errors.add(value.at, key.substr(0, dot) + " must not be a table.");
  }
  for (const auto &[key, spec] : specs.byKey)
    if (spec->isRequired && !fields.has(key)) errors.add(fields.at, key + " is missing.");
}

} // namespace panelwright::detail
