#pragma once

#include <optional>

#include "dilator/morphism.h"

namespace dilator {

// An order Z from bh, kruskal or fix, as the initial fixed point of its dilator D (Definition 2.8).
class FixedPoint {
 public:
  static absl::StatusOr<FixedPoint> of(const Order& z);

  const Order& order() const { return order_; }
  // The X that it is a fixed point over. `fix` has none.
  const std::optional<Order>& base() const { return base_; }
  // D(Z), whose argument() is Z.
  const Order& layer() const { return layer_; }

  // ι: X → Z, and ϑ or κ: D(Z) → Z (Definition 2.6).
  absl::StatusOr<Element> iota(Element x) const;
  absl::StatusOr<Element> collapse(Element sigma) const;

  // D(Z') for any order Z'.
  absl::StatusOr<Order> layer_over(const Order& other) const;

  // The unique map into another fixed point (Theorem 2.9), which the caller presents by `layer`
  // from layer_over(Z'), by ι': X → Z' and by a collapse D(Z') → Z'.
  absl::StatusOr<Morphism> fold(const Order& layer, ElementFunction iota,
                                ElementFunction collapse) const;

 private:
  FixedPoint(Order order, std::optional<Order> base, Order layer)
      : order_(std::move(order)), base_(std::move(base)), layer_(std::move(layer)) {}

  Order order_;
  std::optional<Order> base_;
  Order layer_;
};

}  // namespace dilator
