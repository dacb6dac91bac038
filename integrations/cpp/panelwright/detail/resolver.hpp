// Fills a table as `panelwright resolve` does: from its template, then from its kind's defaults, then from its layout.
#pragma once

#include "../revision.hpp"
#include "document.hpp"
#include "schema.hpp"

#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

namespace panelwright::detail {

struct Resolved {
  Fields fields;
  const Specs *specs = nullptr;
  const Kind *kind = nullptr;
  std::shared_ptr<const Control> control;

  // A key of another kind stays among the fields, but nothing has checked it and nothing may act on it.
  Fields known() const {
    Fields own{{}, fields.at};
    for (const auto &entry : fields.values)
      if (specs->find(entry.first)) own.values.insert(entry);
    return own;
  }
};

class Resolver {
public:
  std::map<std::string, Fields> templates;
  std::map<std::string, std::shared_ptr<const Control>> controls; // Null for one that has errors.

  explicit Resolver(Errors &errors) : errors_(errors) {}

  // Nothing if it has errors. `panel` is for a placement.
  std::optional<Resolved> resolve(Owner owner, Fields written, const Fields *panel = nullptr) {
    const std::size_t before = errors_.count();
    const Fields copies = takeCopies(written);
    std::optional<Resolved> resolved = fill(owner, written, panel);
    if (!resolved) return std::nullopt;
    // A copy that neither the template nor the layout gives any more counts as the table's own.
    const std::size_t count = written.values.size();
    for (const auto &entry : copies.values)
      if (!resolved->fields.has(entry.first)) written.values.insert(entry);
    if (written.values.size() > count) resolved = fill(owner, written, panel);
    if (resolved) checkFields(resolved->fields, *resolved->specs, errors_);
    return errors_.count() == before ? resolved : std::nullopt;
  }

private:
  // The keys that `derived` lists are there for the simulator's loader, and override nothing.
  Fields takeCopies(Fields &written) {
    Fields copies;
    const auto derived = written.values.extract("derived");
    if (!derived) return copies;
    if (!isListOf(derived.mapped(), isText)) errors_.add(derived.mapped().at, "derived must be a list of texts.");
    for (const Value &listed : derived.mapped().items) {
      for (const auto &entry : written.values)
        if (entry.first == listed.text || entry.first.rfind(listed.text + ".", 0) == 0) copies.values.insert(entry);
    }
    for (const auto &entry : copies.values) written.values.erase(entry.first);
    return copies;
  }

  std::nullopt_t lacking(const Fields &fields, const std::string &key) {
    errors_.add(fields.locate(key), "There is no " + key + " " + inQuotes(fields.text(key).value_or("")) + ".");
    return std::nullopt;
  }

  std::optional<Resolved> fill(Owner owner, const Fields &written, const Fields *panel) {
    const bool isPlacement = owner == Owner::Placement;
    const Specs &possible = specsOf(owner, "*", isPlacement);
    Resolved resolved;
    Fields &fields = resolved.fields = written;

    if (const std::string name = written.text("template").value_or(""); !name.empty()) {
      const auto found = templates.find(name);
      if (found == templates.end()) return lacking(written, "template");
      // One template can describe both a control and its placement, so each takes only the keys that suit it.
      for (const auto &[key, value] : found->second.values) {
        const bool suits = possible.find(key) || !isTemplateKey(key);
        if (suits && key != "name" && key != "template" && key != "derived") fields.values.emplace(key, value);
      }
    }

    if (isPlacement) {
      const std::optional<std::string> link = fields.text("control");
      const auto found = controls.find(link.value_or(fields.text("name").value_or("")));
      if (found == controls.end() && link && !link->empty()) return lacking(fields, "control");
      if (found != controls.end()) {
        if (!found->second) return std::nullopt;
        resolved.control = found->second;
        if (!written.has("kind")) fields.values.erase("kind");
      }
    }
    const bool hasKind = isPlacement || owner == Owner::Control;
    const std::optional<std::string> ownKind = hasKind ? fields.text("kind") : std::nullopt;
    if (ownKind && !kindNamed(*ownKind)) return lacking(fields, "kind");
    resolved.kind = kindNamed(resolved.control ? resolved.control->kind : ownKind.value_or(""));
    resolved.specs = &specsOf(owner, resolved.kind ? resolved.kind->name : "", isPlacement && !resolved.control);

    for (auto each = fields.values.begin(); each != fields.values.end();) {
      const std::string &key = each->first;
      const bool isOfAnotherKind = !resolved.specs->find(key) && possible.find(key);
      each = isOfAnotherKind && !written.has(key) ? fields.values.erase(each) : std::next(each);
    }
    for (const auto &[key, spec] : resolved.specs->byKey)
      if (*spec->usual && !fields.has(key)) fields.values.emplace(key, defaultOf(*spec));

    if (panel) {
      layOut(resolved, written, *panel, "x", "width");
      layOut(resolved, written, *panel, "y", "height");
    }
    return resolved;
  }

  // The pixels that the grid or the sub-panel gives along one axis. What is written on the placement wins.
  static void layOut(Resolved &resolved, const Fields &written, const Fields &panel, const std::string &axis,
                     const std::string &side) {
    Fields &fields = resolved.fields;
    const auto put = [&](const std::string &key, double pixels, const std::string &source) {
      fields.values[key] = {Value::Type::Integer, "", std::floor(pixels + 0.5), {}, fields.locate(source)};
    };
    const double extent = panel.number(side).value_or(0);
    if (const auto share = fields.number("grid." + side); share && !written.has(side))
      put(side, std::fmax(1.0, *share * extent / catalog::gridSide), "grid." + side);

    const std::string position = "pos2d." + axis;
    if (written.has(position)) return;
    if (const auto place = fields.number("grid." + axis)) {
      // The anchors are listed row by row.
      const int anchor = choiceIndex(*resolved.specs->find("anchor"), fields.text("anchor").value_or(""));
      const int halves = anchor < 0 ? 0 : axis == "x" ? anchor % 3 : anchor / 3;
      const double anchorPx = fields.number(side).value_or(0) * halves / 2;
      put(position, *place * extent / catalog::gridSide - anchorPx, "grid." + axis);
    } else if (const auto origin = fields.number("origin." + axis)) {
      put(position, *origin + fields.number("offset." + axis).value_or(0), "origin." + axis);
    }
  }

  const Specs &specsOf(Owner owner, const std::string &kind, bool isWidget) {
    const auto [entry, isNew] = specs_.try_emplace(std::make_tuple(owner, kind, isWidget));
    if (isNew) entry->second = Specs::of(owner, kind, isWidget);
    return entry->second;
  }

  const Value &defaultOf(const Spec &spec) {
    const auto [entry, isNew] = defaults_.try_emplace(&spec);
    if (!isNew) return entry->second;
    if (const auto document = parseDocument("", std::string("value = ") + spec.usual, errors_))
      entry->second = document->valueOf(*document->table.get("value"));
    return entry->second;
  }

  Errors &errors_;
  std::map<std::tuple<Owner, std::string, bool>, Specs> specs_;
  std::map<const Spec *, Value> defaults_;
};

} // namespace panelwright::detail
