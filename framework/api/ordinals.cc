#include "api/access.h"
#include "values/lower_bound.h"
#include "values/maximal_type.h"

namespace dilator {

using detail::Access;
using detail::cat;
using detail::guarded;
using detail::handle_in;

namespace {

constexpr const char* kNoTheorem = "no theorem here gives the maximal order type of this order";

detail::OrderValues& values_in_range(detail::Values& values, detail::Node& node) {
  detail::OrderValues& result = values.of(node);
  detail::refuse_past_bachmann_howard(result.type);
  return result;
}

detail::Handle element_below_type(detail::OrderValues& values, const detail::Ordinal& value,
                                  std::optional<Place> place) {
  if (value >= values.type) {
    detail::throw_bad_input(cat("no element has this value: the order type is ",
                                detail::abridged(print(values.type, Notation::kText))),
                            place);
  }
  return values.element_at(value);
}

// Calls the body with a fresh copy of the order, and the means to value it.
template <class Body>
auto with_values(const Expression& expression, const Body& body) {
  return guarded(Access::parts(expression).second->limits, [&] {
    const absl::StatusOr<Order> order = expression.order();
    if (!order.ok()) throw detail::Error(order.status());
    detail::Workspace workspace;
    detail::Values values(workspace);
    return body(values, detail::node_of(*order));
  });
}

}  // namespace

absl::StatusOr<Ordinals> Ordinals::of(const Order& order) {
  return guarded(order, [&] {
    const auto workspace = detail::workspace_over({order});
    detail::Values values(*workspace);
    return Ordinals(order, {workspace, &values_in_range(values, detail::node_of(order))});
  });
}

Ordinal Ordinals::order_type() const { return Access::ordinal(values_->type); }

absl::StatusOr<Ordinal> Ordinals::ordinal_of(Element element) const {
  return guarded(order_,
                 [&] { return Access::ordinal(values_->value(handle_in(order_, element))); });
}

absl::StatusOr<Element> Ordinals::element_for(const Ordinal& ordinal) const {
  return guarded(order_, [&] {
    return detail::element_of(order_, element_below_type(*values_, Access::value(ordinal), {}));
  });
}

absl::StatusOr<std::string> Ordinals::type(Notation notation) const {
  return guarded(order_, [&] { return print(values_->type, notation); });
}

absl::StatusOr<std::string> Ordinals::value(Element element, Notation notation) const {
  return guarded(order_,
                 [&] { return print(values_->value(handle_in(order_, element)), notation); });
}

absl::StatusOr<Element> Ordinals::element_at(std::string_view ordinal) const {
  return guarded(order_, [&] {
    const detail::Ordinal value = detail::parse_ordinal(ordinal);
    return detail::element_of(order_,
                              element_below_type(*values_, value, Place{0, ordinal.size()}));
  });
}

absl::StatusOr<std::vector<std::string>> Ordinals::explain(Element element, std::uint32_t depth,
                                                           Notation notation) const {
  return guarded(order_, [&] {
    return detail::explain(*values_, handle_in(order_, element), depth, notation);
  });
}

absl::StatusOr<OrderType> order_type(const Expression& order) {
  return with_values(order, [&](detail::Values& values, detail::Node& node) -> OrderType {
    if (node.is_linear()) return {Access::ordinal(values_in_range(values, node).type), {}, {}};
    if (const auto* known = detail::MaximalTypes(values).of(node)) {
      return {Access::ordinal(known->type), {}, {}};
    }
    const auto [expr, registry] = Access::parts(order);
    const detail::ExprPtr source = detail::linear_source(expr, *registry->catalog);
    if (!source) detail::throw_no_answer(cat(kNoTheorem, ", and no transfer leads into it"));
    try {
      detail::Node& linear = values.workspace().instantiate(*source, nullptr);
      return {{}, Access::ordinal(values_in_range(values, linear).type), print(*source)};
    } catch (const detail::Error& error) {
      if (error.code() != absl::StatusCode::kNotFound) throw;
      detail::throw_no_answer(cat(kNoTheorem, "; it is at least the type of `",
                                  detail::abridged(print(*source)), "`, but ", error.what()));
    }
  });
}

absl::StatusOr<std::vector<std::string>> explain_type(const Expression& order, std::uint32_t depth,
                                                      Notation notation) {
  return with_values(order, [&](detail::Values& values, detail::Node& node) {
    if (node.is_linear()) {
      return detail::explain(values_in_range(values, node), detail::kNoHandle, depth, notation);
    }
    const auto* known = detail::MaximalTypes(values).of(node);
    if (known == nullptr) detail::throw_no_answer(kNoTheorem);
    return detail::explain(*known, depth, notation);
  });
}

}  // namespace dilator
