// Reads a revision that Panelwright has built, or a root. It needs C++17 and toml++ 3.3 or 3.4. MIT licence.
#pragma once

#include "detail/loader.hpp"
#include "result.hpp"
#include "revision.hpp"

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace panelwright {

// Those of a simulator checkout, unless others are given.
struct Folders {
  std::filesystem::path panelRoot = "Config/ProjectApollo/Panel";
  // Only the headers of textures are read: for a size that is left out, and for the rows of a rotary's sheet.
  std::vector<std::filesystem::path> textures = {std::filesystem::path("Textures/ProjectApollo/Panel2D")};
};

// `file` is an entry file below the panel root, such as "LM/LM10.toml".
inline Result<Revision> readRevision(const Folders &folders, const std::string &file) {
  detail::Errors errors;
  Revision revision = detail::Loader(folders.panelRoot, folders.textures, errors).load(file);
  return errors.resultOf(std::move(revision));
}

// The entry file that a mission flies, by the index beside `root`, such as "LM/LM5.toml". Without an index there is
// nothing to choose, and it is the root. A mission that the index lacks is an error, so that the caller decides.
inline Result<std::string> fileOfMission(const Folders &folders, const std::string &root, const std::string &mission) {
  using namespace detail;
  Errors errors;
  const std::string ending = ".toml";
  const std::string name = withoutEnding(root, ending);
  const std::string file = name + catalog::indexEnding;
  if (!findFile(folders.panelRoot, file)) return errors.resultOf(name + ending);

  const std::optional<Document> index = readDocument(folders.panelRoot, file, {file}, errors);
  if (!index) return errors.resultOf(std::string());
  const toml::table *missions = index->table.get_as<toml::table>("missions");
  const toml::node *entry = missions ? missions->get(mission) : nullptr;
  if (entry && entry->is_string()) return errors.resultOf(entry->as_string()->get());

  if (!missions) errors.add({file}, "The index has no table [missions]. Export writes it again.");
  else if (entry) errors.add(index->locate(*entry), "The file of " + inQuotes(mission) + " must be a text in quotes.");
  else errors.add(index->locate(*missions), "The index has no build for the mission " + inQuotes(mission) + ".");
  return errors.resultOf(std::string());
}

inline Result<Revision> readMission(const Folders &folders, const std::string &root, const std::string &mission) {
  Result<std::string> file = fileOfMission(folders, root, mission);
  if (!file.value) return {std::nullopt, std::move(file.errors)};
  return readRevision(folders, *file.value);
}

} // namespace panelwright
