#include "plugin/catalog.h"

#include <algorithm>

#include "base/error.h"
#include "plugin/call.h"
#include "plugin/plugin_primitive.h"

namespace dilator::detail {

std::span<const std::string> reserved_names() {
  static const auto& names =
      *new std::vector<std::string>{"X",   "omega",  "antichain", "poset",    "bh", "kruskal",
                                    "fix", "linear", "partial",   "envelope", "let"};
  return names;
}

std::shared_ptr<const Catalog> Catalog::with(const std::shared_ptr<const Library>& library) const {
  auto next = std::make_shared<Catalog>(elaborate_);
  bool placed = false;
  for (const auto& old : libraries_) {
    if (!library->is_in_memory() && old->is_same_code(*library)) return shared_from_this();
    if (!old->is_same_plugin(*library)) {
      next->libraries_.push_back(old);
    } else if (!std::exchange(placed, true)) {
      next->libraries_.push_back(library);
    }
  }
  if (!placed) next->libraries_.push_back(library);
  for (const auto& each : next->libraries_) {
    for (const Library::Definition& definition : each->definitions) next->enter(*each, definition);
  }
  return next;
}

void Catalog::enter(const Library& library, const Library::Definition& definition) {
  if (std::ranges::count(reserved_names(), definition.name) > 0) {
    throw_bad_input(
        cat(library.origin(), " defines `", definition.name, "`, which the language reserves"));
  }
  const auto [entry, added] = definitions_.try_emplace(definition.name, &library, &definition);
  if (added || definition.yields) return;
  const auto [holder, held] = entry->second;
  if (holder->is_in_memory() && !library.is_in_memory()) return;
  if (!held->yields && (holder == &library || !library.is_in_memory())) {
    throw_bad_input(cat("`", definition.name, "` is defined twice: by ", holder->origin(),
                        " and by ", library.origin()));
  }
  entry->second = {&library, &definition};
}

bool Catalog::is_free(const std::string& name) const {
  const auto found = definitions_.find(name);
  return found != definitions_.end() ? found->second.second->yields
                                     : std::ranges::count(reserved_names(), name) == 0;
}

bool Catalog::has_lost(const Library& library, const std::string& name) const {
  return library.defines(name) && definitions_.at(name).first != &library;
}

std::vector<std::string> Catalog::names() const {
  std::vector<std::string> all;
  all.reserve(definitions_.size());
  for (const auto& [name, definition] : definitions_) all.push_back(name);
  return all;
}

std::shared_ptr<const Primitive> Catalog::create(const std::string& name,
                                                 const std::vector<Parameter>& parameters,
                                                 Reading reading) const {
  return make_primitive(shared_from_this(), *definitions_.at(name).second, parameters, reading);
}

std::vector<ExprPtr> Catalog::pivots(std::uint32_t height) const {
  std::vector<ExprPtr> found;
  for (const auto& library : libraries_) {
    for (const Library::BridgeTable& bridge : library->bridges) {
      const dilator_bridge& table = bridge.table;
      if (table.argument == nullptr || has_lost(*library, table.name)) continue;
      std::string text;
      if (table.pivot == nullptr) {
        text = cat(table.name, "[", height, "](", table.argument, ")");  // the ABI's default
      } else {
        Call call(bridge.culprit);
        call.text = &text;
        if (call.run(0, [&] { return table.pivot(&call, height); }) != DILATOR_YES) continue;
      }
      try {
        ExprPtr pivot = elaborate(text, table.partial != 0 ? Reading::kPartial : Reading::kLinear);
        if (pivot->free == 0) found.push_back(std::move(pivot));
      } catch (const Error& error) {
        if (!error.is_bad_input()) throw;  // or else the name takes other parameters
      }
    }
  }
  return found;
}

}  // namespace dilator::detail
