#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>

#include "dilator/order.h"

namespace dilator {

namespace detail {
class History;
}  // namespace detail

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

  // Appends an element without looking for a pair.
  absl::Status push(Element element);

  // For a search that backtracks: drop the last element, or all but the first `size`.
  void pop();
  void truncate(std::size_t size);
  std::size_t size() const;

 private:
  detail::History& own_history();

  Order order_;
  std::shared_ptr<detail::History> history_;  // shared with copies until one of them changes
};

}  // namespace dilator
