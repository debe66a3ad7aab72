// Why two elements compare as they do, by the clauses of the definitions. The engines decide which
// clause applies, so nothing is searched.
#pragma once

#include <string>
#include <vector>

#include "dilator/explain.h"
#include "orders/node.h"

namespace dilator::detail {

class PrimitiveNode;

// The question whether left ≤ right.
struct Question {
  Node* node;
  Handle left;
  Handle right;

  bool holds() const { return node->less_equal(left, right); }
  // In a linear order, the same pair with the smaller element first.
  Question ascending() const {
    return node->is_linear() && !holds() ? Question{node, right, left} : *this;
  }
};

struct Justification {
  std::string clause;
  std::vector<Question> premises;
};

// In a linear order the question must be ascending.
Justification justify(const Question& question);

// The pairs of points on which a plugin's verdict about distinct a and b rests. Sorting out those
// that it asks about in vain takes up to `tries` more comparisons.
std::vector<Question> points_needed(PrimitiveNode& name, Handle a, Handle b, std::size_t tries);

// The steps that answer some questions, breadth first, each step once.
std::vector<Step> derive(const std::vector<Question>& roots, std::uint32_t depth,
                         Notation notation);

}  // namespace dilator::detail
