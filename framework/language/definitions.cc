#include "language/definitions.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/work.h"
#include "plugin/catalog.h"

namespace dilator::detail {
namespace {

void check_names(const LetClause& clause) {
  std::set<std::string> used(reserved_names().begin(), reserved_names().end());
  if (used.contains(clause.name)) {
    throw_bad_input(cat("`", clause.name, "` is part of the language and cannot be defined"),
                    clause.place);
  }
  for (const Pattern& pattern : clause.patterns) {
    if (!pattern.variable.empty() && !used.insert(pattern.variable).second) {
      throw_bad_input(cat("`", pattern.variable, "` is taken, so it cannot stand for a number"),
                      clause.place);
    }
  }
  for (const std::string& parameter : clause.parameters) {
    if (!used.insert(parameter).second) {
      throw_bad_input(cat("`", parameter, "` is taken, so it cannot stand for a dilator"),
                      clause.place);
    }
  }
}

}  // namespace

void Definitions::add(const std::shared_ptr<const Script>& script) {
  for (const LetClause& clause : script->clauses) {
    check_names(clause);
    auto& siblings = clauses_[clause.name];
    spend(siblings.size());
    const auto twin = std::ranges::find(siblings, clause.patterns, &LetClause::patterns);
    if (twin == siblings.end()) {
      siblings.emplace_back(script, &clause);
    } else if ((*twin)->body->script != script.get()) {
      *twin = {script, &clause};
    } else {
      throw_bad_input(cat("`", clause.name, "` is defined twice"), clause.place);
    }
  }
}

std::vector<std::string> Definitions::names() const {
  std::vector<std::string> all;
  all.reserve(clauses_.size());
  for (const auto& [name, clauses] : clauses_) all.push_back(name);
  return all;
}

const LetClause* Definitions::match(const std::string& name,
                                    const std::vector<std::uint64_t>& arguments,
                                    Numbers& bound) const {
  const auto fits = [](const Pattern& pattern, std::uint64_t argument) {
    return pattern.variable.empty() ? argument == pattern.offset : argument >= pattern.offset;
  };
  for (const auto& clause : clauses_.at(name)) {
    spend();
    if (!std::ranges::equal(clause->patterns, arguments, fits)) continue;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      bound[clause->patterns[i].variable] = arguments[i] - clause->patterns[i].offset;
    }
    return clause.get();
  }
  return nullptr;
}

}  // namespace dilator::detail
