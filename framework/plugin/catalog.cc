#include "plugin/catalog.h"

#include <algorithm>

#include "base/error.h"
#include "plugin/plugin_primitive.h"

namespace dilator::detail {

std::span<const std::string> reserved_names() {
  static const std::vector<std::string> names = {"X",       "omega",    "antichain", "poset",
                                                 "bh",      "kruskal",  "fix",       "linear",
                                                 "partial", "envelope", "let"};
  return names;
}

std::shared_ptr<const Catalog> Catalog::with(const std::filesystem::path& file) const {
  const auto library = std::make_shared<const Library>(file);
  if (std::ranges::any_of(libraries_,
                          [&](const auto& old) { return old->is_same_file(*library); })) {
    return shared_from_this();
  }
  auto larger = std::make_shared<Catalog>(*this);
  larger->libraries_.push_back(library);
  for (const Library::Definition& definition : library->definitions) {
    if (std::ranges::count(reserved_names(), definition.name) > 0) {
      throw_bad_input(
          cat(file.string(), " defines `", definition.name, "`, which the language reserves"));
    }
    const auto [entry, added] =
        larger->definitions_.try_emplace(definition.name, library.get(), &definition);
    if (!added) {
      throw_bad_input(cat("`", definition.name, "` is defined twice: by ",
                          entry->second.first->path.string(), " and by ", file.string()));
    }
  }
  return larger;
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

std::vector<ExprPtr> Catalog::pivots(std::uint32_t n) const {
  std::vector<ExprPtr> found;
  for (const auto& library : libraries_) {
    for (const auto& [table, culprit] : library->bridges) {
      if (table.argument == nullptr) continue;
      try {
        found.push_back(elaborate(cat(table.name, "[", n, "](", table.argument, ")"),
                                  table.partial != 0 ? Reading::kPartial : Reading::kLinear));
      } catch (const Error& error) {
        if (!error.is_bad_input()) throw;  // or else the name takes other parameters
      }
    }
  }
  return found;
}

}  // namespace dilator::detail
