// What the reader gives. This file needs no toml++, so only the source that loads a revision has to compile that.
// No name here is one of windows.h's macros, which is why a range has `minimum` and `maximum`.
#pragma once

#include "detail/catalog.hpp"
#include "fields.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace panelwright {

struct Point {
  int x = 0, y = 0;
};

// The right and bottom edges are outside.
struct Rect {
  int left = 0, top = 0, right = 0, bottom = 0;

  int width() const { return right - left; }
  int height() const { return bottom - top; }
};

struct Range {
  double minimum = 0, maximum = 100;

  // NaN gives the minimum.
  double clamp(double value) const { return !(value > minimum) ? minimum : value < maximum ? value : maximum; }
  double fraction(double value) const { return (clamp(value) - minimum) / (maximum - minimum); }
};

// The numbers are those of NASSP's SPRINGLOADEDSWITCH_ constants.
enum class Spring { None, Down, Center, Up, CenterSpringUp, CenterSpringDown };

enum class GuardType { None, Resetting, NonResetting };

struct Control {
  std::string name, savedName, kind;
  std::vector<std::string> positions; // The index is the state number.
  std::optional<Range> range;         // Of a gauge, knob or slider, or the limits of a readout.
  double defaultState = 0;            // A position's index, or a value in the range.
  Spring spring = Spring::None;
  GuardType guard = GuardType::None;
  bool guardStartsOpen = false;
  std::vector<double> angles; // Of a rotary's detents, clockwise from 12 o'clock.
  Fields fields;
};

struct Guard {
  Rect rect;           // On the panel.
  std::string texture; // Empty if it has no sheet.
  std::optional<std::uint32_t> colorKey;
  std::vector<Point> frames; // At least two, and the open one last.

  // Whether its closed frames show the switch too. If not, draw the switch first. An open guard goes beneath it.
  bool hidesSwitch() const { return !texture.empty() && frames.size() > 2; }

  Point frame(bool isOpen, int state) const {
    if (frames.size() < 2) return {};
    if (isOpen) return frames.back();
    const std::size_t wanted = state < 0 ? 0 : static_cast<std::size_t>(state), last = frames.size() - 2;
    return frames[wanted < last ? wanted : last];
  }
};

struct CalibrationPoint {
  double reading, position;
};

struct Sweep {
  double from, to; // Degrees clockwise from 12 o'clock.

  double at(double fraction) const { return from + (to - from) * fraction; }
};

// An object, or without a texture an area.
struct Placement {
  int id = 0; // Unique in the revision, and the same as in the header of `panelwright cpp`.
  std::string name, texture;
  Rect rect;
  Rect area;                          // With its guard: what to register.
  int redraw = 0, mouse = 0, map = 0; // PANEL_REDRAW_, PANEL_MOUSE_ and PANEL_MAP_
  bool takesClicks = false;           // A picture or a label lets them through.
  int z = 0;
  std::optional<std::uint32_t> colorKey; // 0xRRGGBB
  // Null for a picture or a plain hit area. A widget has one without a name, made of its own keys.
  std::shared_ptr<const Control> control;
  std::vector<Point> frames, litFrames, transitionFrames;
  int sheetRows = 2; // Of a rotary's or knob's sheet.
  std::optional<Guard> guard;
  std::optional<Sweep> knobSweep, needleSweep;
  std::vector<CalibrationPoint> calibration;
  Fields fields;

  // The top left, in the texture, of what shows a position's index or a knob's value.
  Point frame(double state, bool isLit = false) const {
    if (knobSweep && control && control->range) return knobFrame(*control->range, state);
    if (isLit && !litFrames.empty()) return litFrames[indexAmong(litFrames.size(), state).value_or(0)];
    if (control && !fields.has("frames")) {
      if (const auto detent = indexAmong(control->angles.size(), state))
        return nearestCell(detail::catalog::rotarySheet, control->angles[*detent]);
    }
    return frames.empty() ? Point{} : frames[indexAmong(frames.size(), state).value_or(0)];
  }

  // Where a gauge's needle stands, in degrees or pixels. A reading off the scale stays at that end, one beyond the
  // calibration at its nearest point, and NaN at the minimum. A straight scale without a calibration gives nothing.
  std::optional<double> needle(double reading) const {
    if (!control || !control->range) return std::nullopt;
    if (calibration.empty()) {
      if (!needleSweep) return std::nullopt;
      return needleSweep->at(control->range->fraction(reading));
    }
    const double shown = control->range->clamp(reading);
    CalibrationPoint from = calibration.front();
    if (shown <= from.reading) return from.position;
    for (const CalibrationPoint &to : calibration) {
      if (shown < to.reading)
        return from.position + (to.position - from.position) * (shown - from.reading) / (to.reading - from.reading);
      from = to;
    }
    return from.position;
  }

private:
  static std::optional<std::size_t> indexAmong(std::size_t count, double state) {
    if (!(state >= 0 && state < static_cast<double>(count))) return std::nullopt;
    return static_cast<std::size_t>(state);
  }

  Point knobFrame(const Range &range, double value) const {
    const double fraction = range.fraction(value);
    if (frames.empty()) return nearestCell(detail::catalog::knobSheet, knobSweep->at(fraction));
    const double each = fields.number("units_per_frame").value_or(0), last = static_cast<double>(frames.size() - 1);
    const double index = std::floor((each > 0 ? value / each : fraction * last) + 0.5);
    return frames[static_cast<std::size_t>(Range{0, last}.clamp(index))];
  }

  // The earlier cell wins a tie.
  Point nearestCell(const detail::Sheet &sheet, double degrees) const {
    Point best;
    double least = 360;
    for (int row = 0; row < sheetRows && row < 2; row++) {
      for (int column = 0; column < 12; column++) {
        const double around = std::fmod(std::fabs(sheet[row][column] - degrees), 360.0);
        const double apart = around < 180 ? around : 360 - around;
        if (!(apart < least)) continue;
        least = apart;
        best = {column * rect.width(), row * rect.height()};
      }
    }
    return best;
  }
};

struct Panel {
  int id = 0; // Its index, which is its id in Orbiter.
  std::string name, texture, cameraDirection;
  int width = 0, height = 0;
  int left = -1, right = -1, up = -1, down = -1; // The ids of its neighbours, or -1.
  std::vector<Placement> placements;             // In drawing order.
  Fields fields;

  // Orbiter gives a click to the first area under the pointer, even if that ignores the mouse. So the last drawn comes
  // first, and what lets clicks through comes after all that takes them.
  std::vector<const Placement *> registrationOrder() const {
    std::vector<const Placement *> order;
    for (const bool takesClicks : {true, false}) {
      for (auto each = placements.rbegin(); each != placements.rend(); ++each)
        if (each->takesClicks == takesClicks) order.push_back(&*each);
    }
    return order;
  }
};

// Metres in the mesh's frame, which is left-handed: x right, y up and z forward.
struct Vector {
  double x = 0, y = 0, z = 0;
};

struct Sphere {
  Vector centre;
  double radius = 0;
};

// A hotspot, or what a pin makes of a placement. It is either a sphere or a quadrilateral.
struct ClickArea {
  int id = 0; // After those of all placements, and the same as in the header of `panelwright cpp`.
  std::string name;
  std::string pin;      // Empty for a hotspot.
  int placementId = -1; // Of the placement that a pin has brought here.
  std::optional<Sphere> sphere;
  std::array<Vector, 4> corners;          // Without a sphere: top left, top right, bottom left, bottom right.
  int redraw = 0, mouse = 0;              // PANEL_REDRAW_ and PANEL_MOUSE_
  std::shared_ptr<const Control> control; // Null for a plain click area.
  Fields fields;                          // The hotspot's or the placement's.
};

struct Eye {
  Vector position, direction; // The direction has the length 1.
  double fovDeg = 0;          // From top to bottom.
};

struct Cockpit {
  std::string name;
  std::string mesh; // As oapiLoadMeshGlobal takes it, without the ending.
  std::map<std::string, Eye> eyes;
  std::map<std::string, Fields> groups; // By label, or by number in digits. Each has keys such as "hidden".
  std::vector<ClickArea> areas;         // In the order in which to register them.
  Fields fields;
};

// Each look-up gives null for what is not there.
struct Revision {
  std::string file;          // The entry file, below the panel root.
  std::vector<Panel> panels; // In the order of the simulator's loader.
  std::map<std::string, std::shared_ptr<const Control>> controls;
  std::vector<Cockpit> cockpits; // In the order of the files.

  const Panel *panel(int id) const {
    return id >= 0 && static_cast<std::size_t>(id) < panels.size() ? &panels[static_cast<std::size_t>(id)] : nullptr;
  }

  const Panel *panel(const std::string &name) const {
    for (const Panel &each : panels)
      if (each.name == name) return &each;
    return nullptr;
  }

  const Control *control(const std::string &name) const {
    const auto found = controls.find(name);
    return found == controls.end() ? nullptr : found->second.get();
  }

  const Placement *placement(int id) const {
    for (const Panel &each : panels) {
      const std::vector<Placement> &all = each.placements;
      if (!all.empty() && id >= all.front().id && id <= all.back().id)
        return &all[static_cast<std::size_t>(id - all.front().id)];
    }
    return nullptr;
  }

  const Cockpit *cockpit(const std::string &name) const {
    for (const Cockpit &each : cockpits)
      if (each.name == name) return &each;
    return nullptr;
  }

  const ClickArea *clickArea(int id) const {
    for (const Cockpit &each : cockpits) {
      const std::vector<ClickArea> &all = each.areas;
      if (!all.empty() && id >= all.front().id && id <= all.back().id)
        return &all[static_cast<std::size_t>(id - all.front().id)];
    }
    return nullptr;
  }
};

} // namespace panelwright
