#pragma once

#include <memory>
#include <string>

#include "dilator/order.h"

namespace dilator {

namespace detail {
class Valuation;
}  // namespace detail

// The isomorphism of a linear order onto its order type. Ordinals are texts in Cantor normal form.
class Ordinals {
 public:
  // NotFound where no formula is known.
  static absl::StatusOr<Ordinals> of(const Order& order);

  // It is "e0" for ε₀.
  absl::StatusOr<std::string> type(Notation notation = Notation::kText) const;
  absl::StatusOr<std::string> value(Element element, Notation notation = Notation::kText) const;
  // Takes any expression in numbers, w, +, * and ^.
  absl::StatusOr<Element> element_at(std::string_view ordinal) const;

 private:
  Ordinals(Order order, std::shared_ptr<detail::Valuation> valuation)
      : order_(std::move(order)), valuation_(std::move(valuation)) {}

  Order order_;
  std::shared_ptr<detail::Valuation> valuation_;
};

}  // namespace dilator
