// Expressions with their meaning written out slowly: Definition 2.3 and the Kruskal fixed point,
// clause by clause. A dilator in a fixed point is only ever applied to a finite order of numerals.
#pragma once

#include <map>
#include <ostream>

#include "reference/systems.h"

namespace dilator::reference {

// NOLINTBEGIN(readability-redundant-member-init): the initialisers let a member be left out
struct Model {
  // "+", "*", "apply", "derivative", "fix", "chain", "poset", "variable", "Seq", "Multiset",
  // "Pairs", "Sig", "unary", or one of the plugins that declare nothing: "Id", "Row" and "Twin".
  std::string kind;
  std::vector<Model> parts = {};
  std::string name = "X";  // of the variable that it is or binds
  std::size_t size = 0;    // of a chain or poset
  std::vector<std::pair<std::size_t, std::size_t>> edges = {};

  std::string text(bool linear) const;
};
// NOLINTEND(readability-redundant-member-init)

inline std::ostream& operator<<(std::ostream& out, const Model& model) {
  return out << model.text(true);
}

using Function = std::function<Tree(const Tree&)>;

// Applies a function to the points of each variable. A variable without one stays.
Tree act(const Model& model, const Tree& element, const std::map<std::string, Function>& on);

// The distinct points of one variable.
std::vector<Tree> support(const Model& model, const Tree& element, const std::string& variable);

bool less_equal(const Model& model, bool linear, const Tree& a, const Tree& b,
                const std::map<std::string, LessEqual>& orders = {});

}  // namespace dilator::reference
