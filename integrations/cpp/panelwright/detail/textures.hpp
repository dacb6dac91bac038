// The sizes of DDS, BMP, PNG and JPEG pictures, from their headers.
#pragma once

#include "catalog.hpp"
#include "files.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace panelwright::detail {

struct Size {
  int width, height;
};

inline std::optional<Size> sizeOfPicture(const std::string &bytes) {
  // Beyond the end they read as 0, which is no size.
  const auto byteAt = [&](std::size_t at) -> std::int64_t {
    return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
  };
  const auto big16 = [&](std::size_t at) { return byteAt(at) << 8 | byteAt(at + 1); };
  const auto little16 = [&](std::size_t at) { return byteAt(at) | byteAt(at + 1) << 8; };
  const auto little32 = [&](std::size_t at) { return little16(at) | little16(at + 2) << 16; };
  const auto startsWith = [&](const char *magic) { return bytes.rfind(magic, 0) == 0; };
  const auto sized = [](std::int64_t width, std::int64_t height) -> std::optional<Size> {
    if (width < 1 || height < 1 || width > catalog::maxSide || height > catalog::maxSide) return std::nullopt;
    return Size{static_cast<int>(width), static_cast<int>(height)};
  };

  if (startsWith("DDS ")) return sized(little32(16), little32(12));
  if (startsWith("\x89PNG")) return sized(big16(16) << 16 | big16(18), big16(20) << 16 | big16(22));
  if (startsWith("BM")) {
    if (little32(14) == 12) return sized(little16(18), little16(20));
    // A negative height means that the top row comes first.
    const std::int64_t height = little32(22);
    return sized(little32(18), height > 0x7FFFFFFF ? 0x100000000 - height : height);
  }
  for (std::size_t at = 2; startsWith("\xFF\xD8") && byteAt(at) == 0xFF;) {
    const std::int64_t marker = byteAt(at + 1);
    const bool beginsFrame = marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
    if (beginsFrame) return sized(big16(at + 7), big16(at + 5));
    at += marker == 0xFF ? 1 : 2 + static_cast<std::size_t>(big16(at + 2));
  }
  return std::nullopt;
}

class Textures {
public:
  explicit Textures(std::vector<fs::path> folders) : folders_(std::move(folders)) {}

  std::optional<Size> sizeOf(const std::string &name) {
    const auto known = sizes_.find(name);
    return known != sizes_.end() ? known->second : sizes_[name] = measure(name);
  }

private:
  // A JPEG's size stands behind its thumbnail and its colour profile.
  static constexpr std::size_t headerBytes = 1 << 20;

  std::optional<Size> measure(const std::string &name) const {
    for (const fs::path &folder : folders_)
      if (const auto path = findFile(folder, name)) return sizeOfPicture(readBytes(*path, headerBytes).value_or(""));
    return std::nullopt;
  }

  std::vector<fs::path> folders_;
  std::map<std::string, std::optional<Size>> sizes_;
};

} // namespace panelwright::detail
