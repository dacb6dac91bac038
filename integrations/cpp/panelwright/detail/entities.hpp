// Controls and placements from their checked fields. A kind's keys tell what it can do, and never its name.
#pragma once

#include "../revision.hpp"
#include "resolver.hpp"
#include "textures.hpp"

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace panelwright::detail {

inline int wholeAt(const Fields &fields, const std::string &key, int usual = 0) {
  return static_cast<int>(fields.number(key).value_or(usual));
}

inline std::vector<Point> framesAt(const Fields &fields, const std::string &key) {
  std::vector<Point> frames;
  for (const Value &pair : fields.list(key))
    frames.push_back({static_cast<int>(pair.items[0].number), static_cast<int>(pair.items[1].number)});
  return frames;
}

inline std::optional<std::uint32_t> colorAt(const Fields &fields, const std::string &key) {
  const std::optional<std::string> text = fields.text(key);
  if (!text) return std::nullopt;
  return static_cast<std::uint32_t>(std::strtoul(text->c_str() + 1, nullptr, 16));
}

inline std::optional<Sweep> sweepOf(const Fields &fields) {
  const auto from = fields.number("start_angle"), to = fields.number("end_angle");
  if (!from || !to) return std::nullopt;
  return Sweep{*from, *to};
}

inline Control controlOf(const Resolved &resolved, const std::string &name, Errors &errors) {
  const Fields fields = resolved.known();
  const Specs &specs = *resolved.specs;
  Control control;
  control.name = name;
  control.savedName = fields.text("saved_name").value_or(name);
  control.kind = resolved.kind->name;
  control.fields = resolved.fields;

  const std::optional<std::string> start = fields.text("default");
  bool hasStart = !start;
  for (const Value &position : fields.list("positions")) {
    if (!hasStart && position.text == *start) {
      control.defaultState = static_cast<double>(control.positions.size());
      hasStart = true;
    }
    control.positions.push_back(position.text);
  }
  if (specs.find("positions") && control.positions.empty())
    errors.add(fields.locate("positions"), "positions must not be empty.");
  else if (!hasStart) errors.add(fields.locate("default"), "default must be one of the positions.");

  const auto least = fields.number("min"), most = fields.number("max");
  if (least && most && *least >= *most) {
    // A kind without a default range, such as a digit display, can do without one.
    if (*specs.find("max")->usual) errors.add(fields.locate("max"), "max must be greater than min.");
  } else if (least && most) {
    control.range = Range{*least, *most};
    for (const char *key : {"default_value", "unpowered_value"})
      if (specs.find(key)) control.defaultState = control.range->clamp(fields.number(key).value_or(*least));
  }

  // Both list their choices in the order of the enumeration.
  if (const auto spring = fields.text("spring"))
    control.spring = static_cast<Spring>(choiceIndex(*specs.find("spring"), *spring));
  if (const auto guard = fields.text("guard.type"))
    control.guard = static_cast<GuardType>(choiceIndex(*specs.find("guard.type"), *guard));
  control.guardStartsOpen = control.guard != GuardType::None && fields.text("guard.default") == "open";
  for (const Value &angle : fields.list("angles")) control.angles.push_back(angle.number);
  return control;
}

inline int flagNumber(const std::string &key, const std::string &name) {
  for (const AreaFlag &flag : catalog::areaFlags)
    if (key == flag.key && name == flag.name) return flag.number;
  return 0;
}

inline int flagsAt(const Fields &fields, const std::string &key, int usual) {
  const Value *value = fields.find(key);
  if (!value) return usual;
  int flags = flagNumber(key, value->text);
  for (const Value &name : value->items) flags |= flagNumber(key, name.text);
  return flags;
}

// For a placement or a hotspot.
template <class Area> void setEvents(Area &area, const Fields &fields, bool takesClicks, bool hasKind) {
  area.mouse = flagsAt(fields, "mouse", takesClicks ? catalog::allMouseEvents : 0);
  area.redraw = flagsAt(fields, "redraw", takesClicks && hasKind ? flagNumber("redraw", "ALWAYS") : 0);
}

inline Guard guardOf(const Fields &fields, const Placement &placement) {
  const Rect &own = placement.rect;
  const int left = own.left + wholeAt(fields, "guard.x"), top = own.top + wholeAt(fields, "guard.y");
  const int width = wholeAt(fields, "guard.width", own.width()), height = wholeAt(fields, "guard.height", own.height());
  Guard guard;
  guard.rect = {left, top, left + width, top + height};
  guard.texture = fields.text("guard.texture").value_or("");
  guard.colorKey = fields.has("guard.color_key") ? colorAt(fields, "guard.color_key") : placement.colorKey;
  guard.frames = framesAt(fields, "guard.frames");
  if (guard.frames.size() < 2) guard.frames = {Point{0, 0}, Point{width, 0}};
  return guard;
}

inline Rect boundsOf(const Rect &a, const Rect &b) {
  return {a.left < b.left ? a.left : b.left, a.top < b.top ? a.top : b.top, a.right > b.right ? a.right : b.right,
          a.bottom > b.bottom ? a.bottom : b.bottom};
}

inline Rect rectOf(const Fields &fields, Textures &textures, Errors &errors) {
  const std::optional<std::string> texture = fields.text("texture");
  std::optional<Size> size = Size{0, 0};
  if (!fields.has("width") || !fields.has("height")) size = texture ? textures.sizeOf(*texture) : std::nullopt;
  if (!size) {
    if (!texture) errors.add(fields.at, "An area needs a width and a height.");
    else errors.add(fields.locate("texture"), "Its size is that of " + inQuotes(*texture) + ", which cannot be read.");
    return {};
  }
  const int left = wholeAt(fields, "pos2d.x"), top = wholeAt(fields, "pos2d.y");
  // Its other edges and its guard's have to fit an int too.
  constexpr int farthest = INT32_MAX - 2 * catalog::maxSide;
  if (left > farthest || left < -farthest || top > farthest || top < -farthest) {
    errors.add(fields.locate("pos2d.x"), "pos2d is too far off the panel.");
    return {};
  }
  return {left, top, left + wholeAt(fields, "width", size->width), top + wholeAt(fields, "height", size->height)};
}

inline std::vector<CalibrationPoint> calibrationOf(const Fields &fields, Errors &errors) {
  std::vector<CalibrationPoint> table;
  for (const Value &pair : fields.list("calibration")) {
    if (!table.empty() && pair.items[0].number <= table.back().reading)
      errors.add(pair.at, "The readings of calibration must rise.");
    table.push_back({pair.items[0].number, pair.items[1].number});
  }
  if (fields.has("calibration") && table.size() < 2)
    errors.add(fields.locate("calibration"), "calibration needs at least two points.");
  return table;
}

inline Placement placementOf(const Resolved &resolved, Textures &textures, Errors &errors) {
  const Fields fields = resolved.known();
  Placement placement;
  placement.fields = resolved.fields;
  placement.name = fields.text("name").value_or("");
  placement.texture = fields.text("texture").value_or("");
  placement.area = placement.rect = rectOf(fields, textures, errors);
  placement.z = wholeAt(fields, "z");
  placement.colorKey = colorAt(fields, "color_key");
  placement.frames = framesAt(fields, "frames");
  placement.litFrames = framesAt(fields, "lit_frames");
  placement.transitionFrames = framesAt(fields, "transition_frames");
  placement.calibration = calibrationOf(fields, errors);

  placement.takesClicks = resolved.kind ? !resolved.kind->isBackdrop : !fields.has("texture");
  setEvents(placement, fields, placement.takesClicks, resolved.kind != nullptr);
  placement.map = flagsAt(fields, "map", flagNumber("map", placement.redraw == 0 ? "NONE" : "BACKGROUND"));
  if (!resolved.kind) return placement;

  placement.control = resolved.control;
  if (!placement.control) placement.control = std::make_shared<const Control>(controlOf(resolved, "", errors));
  const Control &control = *placement.control;
  if (control.guard != GuardType::None) {
    placement.guard = guardOf(fields, placement);
    placement.area = boundsOf(placement.rect, placement.guard->rect);
  }
  if (resolved.specs->find("calibration")) placement.needleSweep = sweepOf(fields);
  if (resolved.specs->find("units_per_frame")) placement.knobSweep = sweepOf(control.fields);
  if (placement.frames.empty() && (placement.knobSweep || !control.angles.empty())) {
    const std::optional<Size> sheet = textures.sizeOf(placement.texture);
    if (sheet && sheet->height < 2 * placement.rect.height()) placement.sheetRows = 1;
  }
  return placement;
}

} // namespace panelwright::detail
