// All that the reader gives, as JSON.
#pragma once

#include <panelwright/reader.hpp>

#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

namespace print {

using namespace panelwright;
using Json = std::string;

inline Json text(const std::string &value) { return detail::inQuotes(value); }
inline Json flag(bool value) { return value ? "true" : "false"; }

inline Json number(double value) {
  char digits[32];
  std::snprintf(digits, sizeof digits, "%.17g", value);
  return std::isfinite(value) ? digits : "null";
}

inline Json list(const std::vector<Json> &items) {
  Json joined;
  for (const Json &item : items) joined += (joined.empty() ? "" : ",") + item;
  return "[" + joined + "]";
}

template <class Items, class Print> Json each(const Items &items, Print print) {
  std::vector<Json> printed;
  for (const auto &item : items) printed.push_back(print(item));
  return list(printed);
}

// Keys and values in turn.
inline Json object(const std::vector<Json> &members) {
  Json joined;
  for (std::size_t at = 0; at < members.size(); at += 2)
    joined += (at ? "," : "") + text(members[at]) + ":" + members[at + 1];
  return "{" + joined + "}";
}

inline Json value(const Value &of) {
  if (of.type == Value::Type::Text) return text(of.text);
  if (of.type == Value::Type::Flag) return flag(of.number != 0);
  if (of.type == Value::Type::List) return each(of.items, value);
  return of.isNumber() ? number(of.number) : "null";
}

inline Json fields(const Fields &of) {
  return each(of.values, [](const auto &entry) { return list({text(entry.first), value(entry.second)}); });
}

inline Json point(const Point &of) { return object({"x", number(of.x), "y", number(of.y)}); }

inline Json rect(const Rect &of) {
  return object({"x", number(of.left), "y", number(of.top),
                 "width", number(of.width()), "height", number(of.height())});
}

inline Json color(const std::optional<std::uint32_t> &of) { return of ? number(*of) : "null"; }

inline Json control(const Control &of) {
  return object({"name", text(of.name), "savedName", text(of.savedName), "kind", text(of.kind),
                 "positions", each(of.positions, text), "defaultState", number(of.defaultState),
                 "range", of.range ? list({number(of.range->minimum), number(of.range->maximum)}) : "null",
                 "spring", number(static_cast<int>(of.spring)), "guard", number(static_cast<int>(of.guard)),
                 "guardStartsOpen", flag(of.guardStartsOpen), "angles", each(of.angles, number)});
}

// Every position; or readings along the range and beyond both ends, and NaN.
inline std::vector<double> statesOf(const Control *of) {
  if (!of || (of->positions.empty() && !of->range)) return {0};
  std::vector<double> states;
  for (std::size_t index = 0; index < of->positions.size(); index++) states.push_back(static_cast<double>(index));
  if (!of->range) return states;
  for (int step = -2; step <= 18; step++)
    states.push_back(of->range->minimum + (of->range->maximum - of->range->minimum) * step / 16);
  states.push_back(NAN);
  return states;
}

inline Json placement(const Placement &of) {
  const auto look = [&](double state) {
    const std::optional<double> needle = of.needle(state);
    const auto guardFrame = [&](bool isOpen) { return point(of.guard->frame(isOpen, static_cast<int>(state))); };
    return object({"state", number(state), "frame", point(of.frame(state)), "litFrame", point(of.frame(state, true)),
                   "needle", needle ? number(*needle) : "null",
                   "guardFrames", of.guard ? list({guardFrame(false), guardFrame(true)}) : "null"});
  };
  const auto guard = [](const Guard &it) {
    return object({"rect", rect(it.rect), "colorKey", color(it.colorKey), "hidesSwitch", flag(it.hidesSwitch())});
  };
  return object({"id", number(of.id), "name", text(of.name), "texture", text(of.texture), "rect", rect(of.rect),
                 "area", rect(of.area), "mouse", number(of.mouse), "redraw", number(of.redraw), "map", number(of.map),
                 "colorKey", color(of.colorKey), "control", of.control ? control(*of.control) : "null",
                 "guard", of.guard ? guard(*of.guard) : "null", "looks", each(statesOf(of.control.get()), look),
                 "fields", fields(of.fields)});
}

inline Json panel(const Panel &of) {
  return object({"name", text(of.name), "fields", fields(of.fields), "placements", each(of.placements, placement),
                 "size", list({number(of.width), number(of.height)}),
                 "neighbors", list({number(of.left), number(of.right), number(of.up), number(of.down)}),
                 "registered", each(of.registrationOrder(), [](const Placement *it) { return number(it->id); })});
}

inline Json vector(const Vector &of) { return list({number(of.x), number(of.y), number(of.z)}); }

inline Json clickArea(const ClickArea &of) {
  const Json shape = of.sphere ? object({"type", text("sphere"), "centre", vector(of.sphere->centre),
                                         "radius", number(of.sphere->radius)})
                               : object({"type", text("quad"), "corners", each(of.corners, vector)});
  return object({"id", number(of.id), "name", text(of.name), "pin", text(of.pin), "placementId", number(of.placementId),
                 "control", text(of.control ? of.control->name : ""), "kind", text(of.control ? of.control->kind : ""),
                 "mouse", number(of.mouse), "redraw", number(of.redraw), "shape", shape, "fields", fields(of.fields)});
}

inline Json cockpit(const Cockpit &of) {
  const auto eye = [](const auto &entry) {
    const Eye &it = entry.second;
    return object({"name", text(entry.first), "position", vector(it.position), "direction", vector(it.direction),
                   "fovDeg", number(it.fovDeg)});
  };
  const auto group = [](const auto &entry) { return list({text(entry.first), fields(entry.second)}); };
  return object({"name", text(of.name), "mesh", text(of.mesh), "eyes", each(of.eyes, eye),
                 "groups", each(of.groups, group), "areas", each(of.areas, clickArea)});
}

inline Json result(const Result<Revision> &of) {
  const Json errors = each(of.errors, [](const Error &error) { return text(error.text()); });
  if (!of.value) return object({"errors", errors});
  const auto named = [](const auto &entry) { return list({text(entry.first), fields(entry.second->fields)}); };
  return object({"errors", errors, "file", text(of.value->file), "panels", each(of.value->panels, panel), "controls",
                 each(of.value->controls, named), "cockpits", each(of.value->cockpits, cockpit)});
}

} // namespace print
