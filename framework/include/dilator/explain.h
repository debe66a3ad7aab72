// Why two elements compare as they do.
#pragma once

#include <string>
#include <vector>

#include "dilator/order.h"

namespace dilator {

struct Step {
  enum class Claim : std::uint8_t { kEqual, kLess, kNotLessEqual };

  std::string left;
  Claim claim = Claim::kEqual;
  std::string right;
  std::string clause;
  std::vector<std::size_t> premises;  // indices of steps
  bool cut = false;                   // its premises lie below the chosen depth
};

struct Explanation {
  Relation relation = Relation::kEqual;
  // Each step is there once. The first is the answer; for incomparable elements, the first two.
  std::vector<Step> steps;
};

absl::StatusOr<Explanation> explain(const Order& order, Element a, Element b, std::uint32_t depth,
                                    Notation notation = Notation::kText);

}  // namespace dilator
