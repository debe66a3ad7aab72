// A term with each of its subterms at an index, and the boxes in which they are drawn.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "terms/term.h"

namespace dilator::detail {

class TermTree {
 public:
  struct Cell {
    Term term;
    std::size_t box;
    std::vector<std::size_t> children;
  };
  struct Box {
    std::string label;
    std::size_t parent;
    std::size_t mark = 0;  // the same on both sides of an embedding
  };

  explicit TermTree(const Term& term) { add(term, 0, false); }

  // Takes the nearest subterm of `from` that equals the term. It prefers one that is not taken, and
  // among those one after all that are, so that premises which come in order stay in order.
  std::optional<std::size_t> take(std::size_t from, const Term& term, bool itself_too,
                                  std::set<std::size_t>& taken) const;

  std::string dot(const std::string& prefix, bool dims_unmarked) const;

  std::vector<Cell> cells;  // in preorder
  std::vector<Box> boxes;

 private:
  std::size_t add(const Term& term, std::size_t parent, bool shares_box);
};

inline constexpr const char* kTreeLayout = "ordering=out, nodesep=0.25, ranksep=0.3";

}  // namespace dilator::detail
