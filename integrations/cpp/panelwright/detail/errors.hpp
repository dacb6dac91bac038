#pragma once

#include "../result.hpp"

#include <set>
#include <string>
#include <utility>
#include <vector>

namespace panelwright::detail {

// As JSON would write it, so that no name can break a line of the log.
inline std::string inQuotes(const std::string &text) {
  std::string result = "\"";
  for (const char character : text) {
    const auto code = static_cast<unsigned char>(character);
    if (code < 0x20) {
      result += code < 0x10 ? "\\u000" : "\\u001";
      result += "0123456789abcdef"[code & 15];
      continue;
    }
    if (character == '"' || character == '\\') result += '\\';
    result += character;
  }
  return result + '"';
}

class Errors {
public:
  // A fault in a template is met once for each user, and listed once.
  void add(const Location &at, const std::string &cause) {
    count_++;
    Error error{at, cause};
    if (seen_.insert(error.text()).second) all_.push_back(std::move(error));
  }

  // Repeats included, so that a caller can tell whether a step found any.
  std::size_t count() const { return count_; }

  template <class T> Result<T> resultOf(T value) const {
    if (!all_.empty()) return {std::nullopt, all_};
    return {std::move(value), {}};
  }

private:
  std::vector<Error> all_;
  std::set<std::string> seen_;
  std::size_t count_ = 0;
};

} // namespace panelwright::detail
