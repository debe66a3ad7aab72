#pragma once

#include <memory>
#include <optional>

#include "dilator/order.h"

namespace dilator {

namespace detail {
struct Transfer;
}  // namespace detail

// The quasi embedding of a linear order into its partial counterpart, by ν and ν⁺ (Theorem 4.2).
// For an order D(X) from Expression::apply it is ν_X: D(X) → W(X), with the same X on both sides.
class Transfer {
 public:
  static absl::StatusOr<Transfer> from(const Order& source);

  const Order& source() const { return source_; }
  const Order& target() const { return target_; }

  absl::StatusOr<Element> operator()(Element element) const;
  absl::StatusOr<std::optional<Element>> preimage(Element element) const;

 private:
  friend struct detail::Access;
  Transfer(Order source, Order target, const detail::Transfer& maps)
      : source_(std::move(source)), target_(std::move(target)), maps_(&maps) {}

  Order source_;
  Order target_;
  const detail::Transfer* maps_;  // owned by the target
};

}  // namespace dilator
