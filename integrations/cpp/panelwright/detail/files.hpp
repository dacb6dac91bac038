// Finds and reads files as Windows would, on any system.
#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

namespace panelwright::detail {

namespace fs = std::filesystem;

inline std::string lowerCase(std::string text) {
  for (char &character : text)
    if (character >= 'A' && character <= 'Z') character = static_cast<char>(character - 'A' + 'a');
  return text;
}

// The name may have the ending in any case, or not at all.
inline std::string withoutEnding(const std::string &name, const std::string &ending) {
  const bool hasEnding = name.size() >= ending.size() && lowerCase(name.substr(name.size() - ending.size())) == ending;
  return hasEnding ? name.substr(0, name.size() - ending.size()) : name;
}

// Without the empty pieces.
inline std::vector<std::string> split(const std::string &text, const char *separators) {
  std::vector<std::string> pieces;
  for (std::size_t from = text.find_first_not_of(separators); from != std::string::npos;) {
    const std::size_t to = text.find_first_of(separators, from);
    pieces.push_back(text.substr(from, to - from));
    from = text.find_first_not_of(separators, to);
  }
  return pieces;
}

inline fs::path pathOf(const std::string &utf8) {
#ifdef __cpp_lib_char8_t
  return fs::path(std::u8string(utf8.begin(), utf8.end()));
#else
  return fs::u8path(utf8);
#endif
}

inline std::optional<fs::path> findChild(const fs::path &folder, const std::string &name) {
  std::error_code failure;
  if (fs::path exact = folder / pathOf(name); fs::exists(exact, failure)) return exact;
#ifndef _WIN32
  for (fs::directory_iterator each(folder, failure), end; !failure && each != end; each.increment(failure))
    if (lowerCase(each->path().filename().native()) == lowerCase(name)) return each->path();
#endif
  return std::nullopt;
}

// With either slash, and in any case of the letters A to Z. A path that leaves the folder finds nothing.
inline std::optional<fs::path> findFile(const fs::path &folder, const std::string &path) {
  if (path.find_first_of("/\\") == 0 || path.find(':') == 1 || path.find('\0') != std::string::npos)
    return std::nullopt;
  std::vector<std::string> names;
  for (const std::string &name : split(path, "/\\")) {
    if (name == ".." && names.empty()) return std::nullopt;
    if (name == "..") names.pop_back();
    else if (name != ".") names.push_back(name);
  }
  std::optional<fs::path> found = folder.empty() ? fs::path(".") : folder;
  for (const std::string &name : names)
    if (found) found = findChild(*found, name);
  std::error_code failure;
  return found && fs::is_regular_file(*found, failure) ? found : std::nullopt;
}

// The first `most` bytes, or all of a shorter file.
inline std::optional<std::string> readBytes(const fs::path &path, std::size_t most) {
  std::error_code failure;
  const auto size = fs::file_size(path, failure);
  if (failure) return std::nullopt;
  std::string bytes(size < most ? static_cast<std::size_t>(size) : most, '\0');
  std::ifstream stream(path, std::ios::binary);
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) return std::nullopt;
  return bytes;
}

} // namespace panelwright::detail
