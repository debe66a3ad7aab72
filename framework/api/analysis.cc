#include <algorithm>

#include "analysis/check/checker.h"
#include "analysis/derivation.h"
#include "analysis/pictures.h"
#include "analysis/values.h"
#include "api/access.h"
#include "language/elaborate.h"

namespace dilator {

using detail::Access;
using detail::guarded;
using detail::handle_in;
using detail::node_of;

bool CheckReport::passed() const {
  return std::ranges::count(laws, LawReport::Verdict::kBroken, &LawReport::verdict) == 0;
}

absl::StatusOr<CheckReport> check(const Registry& registry, std::string_view expression,
                                  const CheckOptions& options) {
  const detail::RegistryState& state = Access::state(registry);
  return guarded(state.limits, [&] {
    return detail::run_check(
        [&] { return elaborate(*state.catalog, state.definitions, expression, {}); }, options);
  });
}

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
      detail::reject(detail::cat("no element has this value: the order type is ",
                                 detail::abridged(print(*type, Notation::kText))),
                     Place{0, ordinal.size()});
    }
    return detail::element_of(order_, valuation_->element_at(value));
  });
}

absl::StatusOr<std::optional<GoodPair>> GoodPairFinder::add(Element element) {
  return guarded(order_, [&] {
    const detail::Handle later = handle_in(order_, element);
    const auto is_below = [&](Element earlier) {
      detail::begin_answer();
      detail::spend();
      return node_of(order_).less_equal(handle_in(order_, earlier), later);
    };
    const auto first =
        static_cast<std::size_t>(std::ranges::find_if(sequence_, is_below) - sequence_.begin());
    sequence_.push_back(element);
    return first + 1 < size() ? std::optional(GoodPair{first, size() - 1}) : std::nullopt;
  });
}

void GoodPairFinder::pop() {
  if (!sequence_.empty()) sequence_.pop_back();
}

absl::StatusOr<Explanation> explain(const Order& order, Element a, Element b, std::uint32_t depth,
                                    Notation notation) {
  const absl::StatusOr<Relation> relation = order.compare(a, b);
  if (!relation.ok()) return relation.status();
  return guarded(order, [&] {
    const detail::Question upward{&node_of(order), handle_in(order, a), handle_in(order, b)};
    const detail::Question downward{upward.node, upward.right, upward.left};
    std::vector<detail::Question> roots = {*relation == Relation::kGreater ? downward : upward};
    if (*relation == Relation::kIncomparable) roots.push_back(downward);
    return Explanation{*relation, derive(roots, depth, notation)};
  });
}

absl::StatusOr<std::string> draw_term(const Order& order, Element element) {
  return guarded(order, [&] { return draw_term(node_of(order), handle_in(order, element)); });
}

absl::StatusOr<std::string> draw_embedding(const Order& order, Element a, Element b) {
  return guarded(order, [&] {
    return draw_embedding(node_of(order), handle_in(order, a), handle_in(order, b));
  });
}

absl::StatusOr<std::string> draw_hasse(const Order& order, const std::vector<Element>& elements) {
  return guarded(order,
                 [&] { return draw_hasse(node_of(order), detail::handles_in(order, elements)); });
}

absl::StatusOr<std::string> draw_linearization(const Transfer& transfer,
                                               const std::vector<Element>& elements) {
  return guarded(transfer.source(), [&] {
    std::vector<detail::Handle> handles = detail::handles_in(transfer.source(), elements);
    detail::sort_checked(transfer.source(), handles);
    return draw_linearization(Access::maps(transfer), handles);
  });
}

}  // namespace dilator
