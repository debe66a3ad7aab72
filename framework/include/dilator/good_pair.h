#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "dilator/order.h"

namespace dilator {

// Indices from 0, with earlier < later and the earlier element ≤ the later one.
struct GoodPair {
  std::size_t earlier = 0;
  std::size_t later = 0;

  friend bool operator==(const GoodPair&, const GoodPair&) = default;
};

// A termination test: in a well partial order, every infinite sequence has a good pair.
class GoodPairFinder {
 public:
  explicit GoodPairFinder(Order order) : order_(std::move(order)) {}

  // Appends an element, and returns its pair with the first earlier one below it, if there is one.
  absl::StatusOr<std::optional<GoodPair>> add(Element element);

  // Drops the last element, for a search that backtracks.
  void pop();
  std::size_t size() const { return sequence_.size(); }

 private:
  Order order_;
  std::vector<Element> sequence_;
};

}  // namespace dilator
