// How the reader says what is wrong. It throws nothing of its own, and so also works without exceptions.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace panelwright {

struct Location {
  std::string file; // Below the panel root.
  int line = 1, column = 1;
};

struct Error {
  Location at;
  std::string cause;

  std::string text() const {
    return at.file + ":" + std::to_string(at.line) + ":" + std::to_string(at.column) + ": " + cause;
  }
};

// Either a value or at least one error.
template <class T> struct Result {
  std::optional<T> value;
  std::vector<Error> errors;
};

} // namespace panelwright
