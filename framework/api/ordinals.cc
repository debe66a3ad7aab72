#include "api/access.h"
#include "values/values.h"

namespace dilator {

using detail::guarded;
using detail::handle_in;
using detail::node_of;

absl::StatusOr<Ordinals> Ordinals::of(const Order& order) {
  return guarded(order, [&] {
    const auto workspace = detail::workspace_over({order});
    return Ordinals(order, {workspace, &detail::Values(*workspace).of(node_of(order))});
  });
}

absl::StatusOr<std::string> Ordinals::type(Notation notation) const {
  return guarded(order_, [&]() -> std::string {
    const std::optional<detail::Ordinal>& type = valuation_->type;
    if (type) return print(*type, notation);
    return notation == Notation::kLatex     ? "\\varepsilon_0"
           : notation == Notation::kUnicode ? "ε₀"
                                            : "e0";
  });
}

absl::StatusOr<std::string> Ordinals::value(Element element, Notation notation) const {
  return guarded(order_,
                 [&] { return print(valuation_->value(handle_in(order_, element)), notation); });
}

absl::StatusOr<Element> Ordinals::element_at(std::string_view ordinal) const {
  return guarded(order_, [&] {
    const detail::Ordinal value = detail::parse_ordinal(ordinal);
    const std::optional<detail::Ordinal>& type = valuation_->type;
    if (type && value >= *type) {
      detail::throw_bad_input(detail::cat("no element has this value: the order type is ",
                                          detail::abridged(print(*type, Notation::kText))),
                              Place{0, ordinal.size()});
    }
    return detail::element_of(order_, valuation_->element_at(value));
  });
}

}  // namespace dilator
