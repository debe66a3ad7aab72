// The maximal order type of a well partial order, where a theorem gives it.
#pragma once

#include "values/values.h"

namespace dilator::detail {

class FixedPoint;

struct MaximalType {
  Ordinal type;
  const char* reason;
  std::vector<const MaximalType*> premises;
};

class MaximalTypes {
 public:
  explicit MaximalTypes(Values& values) : values_(values) {}

  // Null where no theorem applies. The result lives in the workspace.
  const MaximalType* of(Node& node);

 private:
  const MaximalType* find(Node& node);
  const MaximalType* combine(const std::vector<Node*>& parts, bool is_sum);
  const MaximalType* of_sequences(FixedPoint& z);
  const MaximalType* make(MaximalType result);

  Values& values_;
  absl::flat_hash_map<const Node*, const MaximalType*> known_;
};

std::vector<std::string> explain(const MaximalType& root, std::uint32_t depth, Notation notation);

}  // namespace dilator::detail
