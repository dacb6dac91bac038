// An entry file and those that it lists, as one revision.
#pragma once

#include "../revision.hpp"
#include "cockpits.hpp"
#include "document.hpp"
#include "entities.hpp"
#include "resolver.hpp"
#include "textures.hpp"

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace panelwright::detail {

class Loader {
public:
  Loader(fs::path panelRoot, std::vector<fs::path> textureFolders, Errors &errors)
      : root_(std::move(panelRoot)), textures_(std::move(textureFolders)), errors_(errors), resolver_(errors) {}

  // What it gives counts only if it has added no errors.
  Revision load(const std::string &file) {
    Revision revision;
    revision.file = file;
    const std::vector<Document> documents = readDocuments(file);
    // With a file missing, every name in it would be one more error.
    if (errors_.count() > 0) return revision;

    for (const Document &document : documents) addTemplates(document);
    for (const Document &document : documents) addControls(document);
    for (const Document &document : documents) {
      for (const toml::table *table : document.tablesAt(document.table, "panels", errors_))
        addPanel(revision, document, *table);
    }
    const std::vector<Fields> cockpits = resolveAll(documents, Owner::Cockpit, "cockpits");
    const std::vector<Fields> hotspots = resolveAll(documents, Owner::Hotspot, "hotspots");
    if (errors_.count() > 0) return revision;
    if (revision.panels.empty()) errors_.add({file}, "The revision has no panels.");
    link(revision);
    revision.controls = resolver_.controls;
    addCockpits(revision, cockpits, hotspots, nextId_, errors_);
    return revision;
  }

private:
  // In the order of the simulator's loader, which reads the includes before the entry file.
  std::vector<Document> readDocuments(const std::string &file) {
    std::vector<Document> documents;
    std::optional<Document> entry = readDocument(root_, file, {file}, errors_);
    if (!entry) return documents;
    if (const toml::node *parents = entry->table.get("extends"))
      errors_.add(entry->locate(*parents), "This is a diff. Read the file that \"panelwright export\" builds from it.");

    std::set<std::optional<fs::path>> seen = {findFile(root_, file)};
    readListed(*entry, "include", seen, documents);
    const auto includes = static_cast<std::ptrdiff_t>(documents.size());
    readListed(*entry, "definitions", seen, documents);
    documents.insert(documents.begin() + includes, std::move(*entry));
    return documents;
  }

  void readListed(const Document &entry, const std::string &key, std::set<std::optional<fs::path>> &seen,
                  std::vector<Document> &documents) {
    const toml::node *node = entry.table.get(key);
    if (!node) return;
    const Value list = entry.valueOf(*node);
    if (!isListOf(list, isText)) return errors_.add(list.at, key + " must be a list of texts.");
    for (const Value &name : list.items) {
      std::optional<Document> document = readDocument(root_, name.text, name.at, errors_);
      if (!document) continue;
      if (!seen.insert(findFile(root_, name.text)).second) {
        errors_.add(name.at, inQuotes(name.text) + " is loaded twice.");
        continue;
      }
      for (const char *nested : {"include", "definitions"}) {
        if (const toml::node *more = document->table.get(nested))
          errors_.add(document->locate(*more), std::string(nested) + " can stand only in the entry file.");
      }
      const toml::array *panels = document->table.get_as<toml::array>("panels");
      if (key == "definitions" && panels && !panels->empty())
        errors_.add(name.at, inQuotes(name.text) + " has panels, so it belongs under include.");
      documents.push_back(std::move(*document));
    }
  }

  void reportTwin(const Fields &fields, const std::string &what) {
    errors_.add(fields.locate("name"), "Two " + what + " are called " + inQuotes(nameOf(fields)) + ".");
  }

  static std::string nameOf(const Fields &fields) { return fields.text("name").value_or(""); }

  void addTemplates(const Document &document) {
    for (const Fields &fields : document.namedAt("templates", errors_))
      if (!resolver_.templates.emplace(nameOf(fields), fields).second) reportTwin(fields, "templates");
  }

  void addControls(const Document &document) {
    for (const Fields &fields : document.namedAt("controls", errors_)) {
      std::shared_ptr<const Control> control;
      if (const auto resolved = resolver_.resolve(Owner::Control, fields))
        control = std::make_shared<const Control>(controlOf(*resolved, nameOf(fields), errors_));
      if (!resolver_.controls.emplace(nameOf(fields), control).second) reportTwin(fields, "controls");
    }
  }

  std::vector<Fields> resolveAll(const std::vector<Document> &documents, Owner owner, const std::string &key) {
    std::vector<Fields> all;
    std::set<std::string> names;
    for (const Document &document : documents) {
      for (const Fields &fields : document.namedAt(key, errors_)) {
        if (!names.insert(nameOf(fields)).second) reportTwin(fields, key);
        if (auto resolved = resolver_.resolve(owner, fields)) all.push_back(std::move(resolved->fields));
      }
    }
    return all;
  }

  void addPanel(Revision &revision, const Document &document, const toml::table &table) {
    const auto resolved = resolver_.resolve(Owner::Panel, document.fieldsOf(table, true));
    if (!resolved) return;
    Panel panel;
    const Fields &fields = panel.fields = resolved->fields;
    panel.id = static_cast<int>(revision.panels.size());
    panel.name = nameOf(fields);
    panel.texture = fields.text("texture").value_or("");
    panel.cameraDirection = fields.text("camera_direction").value_or("");
    panel.width = wholeAt(fields, "width");
    panel.height = wholeAt(fields, "height");
    if (revision.panel(panel.name)) reportTwin(fields, "panels");

    // By z, objects before areas, and then file order, which a multimap keeps among equal keys.
    std::multimap<std::pair<int, bool>, Placement> stack;
    std::set<std::string> names;
    for (const char *key : {"objects", "areas"}) {
      for (const toml::table *each : document.tablesAt(table, key, errors_)) {
        const auto member = resolver_.resolve(Owner::Placement, document.fieldsOf(*each), &fields);
        if (!member) continue;
        Placement placement = placementOf(*member, textures_, errors_);
        if (!names.insert(placement.name).second) reportTwin(member->fields, "objects or areas of one panel");
        const std::pair<int, bool> layer(placement.z, !member->fields.has("texture"));
        stack.emplace(layer, std::move(placement));
      }
    }
    for (auto &entry : stack) {
      entry.second.id = nextId_++;
      panel.placements.push_back(std::move(entry.second));
    }
    revision.panels.push_back(std::move(panel));
  }

  void link(Revision &revision) {
    for (Panel &panel : revision.panels) {
      const auto idAt = [&](const std::string &key) {
        const std::string name = panel.fields.text(key).value_or("");
        if (name.empty()) return -1;
        if (const Panel *neighbor = revision.panel(name)) return neighbor->id;
        errors_.add(panel.fields.locate(key), "There is no panel " + inQuotes(name) + ".");
        return -1;
      };
      panel.left = idAt("neighbor.left");
      panel.right = idAt("neighbor.right");
      panel.up = idAt("neighbor.up");
      panel.down = idAt("neighbor.down");
    }
  }

  fs::path root_;
  Textures textures_;
  Errors &errors_;
  Resolver resolver_;
  int nextId_ = 0;
};

} // namespace panelwright::detail
