// Some texts make toml++ overflow the stack, fail an assertion or reach undefined behaviour.
// This finds them before it sees them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace panelwright::detail {

struct Hazard {
  std::size_t offset;
  const char *cause;
};

// The offset just behind the text in quotes that begins at `from`.
inline std::size_t endOfText(const std::string &toml, std::size_t from) {
  const char quote = toml[from];
  const std::string triple(3, quote);
  const bool isLong = toml.compare(from, 3, triple) == 0;
  for (std::size_t at = from + (isLong ? 3 : 1); at < toml.size(); at++) {
    if (quote == '"' && toml[at] == '\\') at++;
    else if (!isLong && (toml[at] == quote || toml[at] == '\n')) return at + 1;
    else if (isLong && toml.compare(at, 3, triple) == 0) return toml.find_first_not_of(quote, at);
  }
  return std::string::npos;
}

inline bool isBareKeyCharacter(char c) {
  return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_' || c == '-';
}

inline bool isAscii(char c) { return static_cast<unsigned char>(c) < 0x80; }

// toml++ cannot tell whether some letters are white space, and asks that after a backslash in a text of several lines.
inline std::optional<Hazard> findHazardInText(const std::string &toml, std::size_t from, std::size_t end) {
  if (toml.compare(from, 3, "\"\"\"") != 0) return std::nullopt;
  for (std::size_t at = from; at < end && at < toml.size(); at++) {
    if (toml[at] != '\\') continue;
    const std::size_t next = toml.find_first_not_of(" \t\r\n", ++at);
    if (next != std::string::npos && !isAscii(toml[next]))
      return Hazard{next, "After a backslash, toml++ can read this character only as a \\u escape."};
  }
  return std::nullopt;
}

// A number, a date, true or false.
inline std::optional<Hazard> findHazardInWord(const std::string &toml, std::size_t from, std::size_t end) {
  const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
  // After a date and a space, toml++ takes it for granted that a digit is not alone.
  const bool followsWord = from >= 2 && toml[from - 1] == ' ' && isBareKeyCharacter(toml[from - 2]);
  if (followsWord && isDigit(toml[from]) && end == from + 1) return Hazard{from, "A value has ended before this."};
  for (std::size_t at = from; at < end && at < toml.size(); at++) {
    const char c = toml[at];
    if (!isBareKeyCharacter(c) && c != '+' && c != '.' && c != ':')
      return Hazard{at, "This character can stand only in quotes or a comment."};
    if ((c == 'T' || c == 't') && isDigit(toml[from]) && !isDigit(toml[at + 1]))
      return Hazard{from, "This is neither a number nor a date, so it needs quotes."};
  }
  return std::nullopt;
}

inline std::optional<Hazard> findHazard(const std::string &toml) {
  // Far more than any key of ours needs, and little enough for a small stack.
  constexpr std::size_t deepest = 24;
  std::string awaited; // The closing brackets of the lists and inline tables that are open.
  std::size_t dots = 0;
  bool isInValue = false;
  for (std::size_t at = toml.rfind("\xEF\xBB\xBF", 0) == 0 ? 3 : 0, next = 0; at < toml.size(); at = next) {
    const char c = toml[at];
    std::optional<Hazard> hazard;
    next = at + 1;
    if (c == '#') {
      next = toml.find('\n', at);
    } else if (c == '"' || c == '\'') {
      next = endOfText(toml, at);
      hazard = findHazardInText(toml, at, next);
    } else if (c == '=' || c == ',' || c == '\n') {
      isInValue = c == '=' || (!awaited.empty() && awaited.back() == ']');
      dots = 0;
    } else if (c == '[' && !isInValue) {
      next = toml.find_first_not_of(" \t", at + (toml[at + 1] == '[' ? 2 : 1));
      if (next == std::string::npos || !(isBareKeyCharacter(toml[next]) || toml[next] == '"' || toml[next] == '\''))
        hazard = Hazard{at, "A header needs a name between its brackets."};
    } else if (c == '[' || c == '{') {
      awaited += c == '[' ? ']' : '}';
      isInValue = c == '[';
    } else if ((c == ']' || c == '}') && !awaited.empty()) {
      if (c != awaited.back()) hazard = Hazard{at, "This bracket does not match the one that is open."};
      awaited.pop_back();
    } else if (isInValue && c != ' ' && c != '\t' && c != '\r') {
      next = toml.find_first_of(" \t\r\n,]}#", at + 1);
      hazard = findHazardInWord(toml, at, next);
    } else if (!isAscii(c)) {
      hazard = Hazard{at, "This character can stand only in quotes or a comment."};
    } else if (c == '.') {
      dots++;
    }
    if (awaited.size() > deepest || dots > deepest) return Hazard{at, "Tables or lists are nested too deeply."};
    if (hazard) return hazard;
  }
  return std::nullopt;
}

} // namespace panelwright::detail
