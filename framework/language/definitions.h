// The names that `let` has defined.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "language/syntax.h"

namespace dilator::detail {

// The values of a clause's variables.
using Numbers = std::map<std::string, std::uint64_t>;

class Definitions {
 public:
  // Adds the clauses of a script. One with the patterns of a clause from an earlier script
  // replaces it. A name defined here hides one from a plugin.
  void add(const std::shared_ptr<const Script>& script);

  bool defines(const std::string& name) const { return clauses_.contains(name); }
  std::vector<std::string> names() const;

  // The first clause that matches, or null.
  const LetClause* match(const std::string& name, const std::vector<std::uint64_t>& arguments,
                         Numbers& bound) const;

 private:
  std::map<std::string, std::vector<std::shared_ptr<const LetClause>>> clauses_;
};

}  // namespace dilator::detail
