// The shapes of the tables in catalog.hpp.
#pragma once

#include <cstddef>

namespace panelwright::detail {

enum class Owner { Panel, Placement, Control, Cockpit, Hotspot };

// An `Integer` may be written 30.0, and a `StrictInteger` may not, because the simulator would miss it.
enum class Type { Text, ColorKey, Integer, StrictInteger, Number, Flag, Texts, Numbers, Frames, Pairs };

inline constexpr double unlimited = 1.7976931348623157e308;

struct Spec {
  Owner owner;
  const char *kind; // Empty for a key that all kinds have.
  const char *key;  // With `*` for the name of a part.
  Type type;
  const char *usual = "";   // The default, as TOML.
  const char *choices = ""; // With spaces between them.
  bool isRequired = false;
  double least = -unlimited, most = unlimited;
  std::size_t length = 0; // Of a list that must have just so many numbers.
};

struct Kind {
  const char *name;
  bool isBackdrop;
};

struct AreaFlag {
  const char *key, *name;
  int number;
};

// The angle that each cell shows.
using Sheet = double[2][12];

} // namespace panelwright::detail
