#include <algorithm>

#include "base/error.h"
#include "values/term_values.h"

namespace dilator::detail {

ValuesToTerms::ValuesToTerms(Workspace& workspace, ValuedTerms terms)
    : terms_(std::move(terms)),
      leaves_(terms_.base != nullptr ? terms_.base->type : Ordinal()),
      on_points_{[this](Handle point) { return found_.at(terms_.theta.points().ordinal(point)); }},
      lower_(lift(workspace, terms_.theta.domain(), terms_.z.body(), terms_.theta.points(),
                  terms_.z, on_points_)) {}

Handle ValuesToTerms::term(const Ordinal& value) {
  deepest_ = 0;
  for (std::vector<Pending> pending = {{value, 1, {}}}; !pending.empty();) {
    const std::size_t top = pending.size() - 1;
    const Ordinal xi = pending[top].value;
    if (const std::optional<Plan>& planned = pending[top].plan) {
      found_.emplace(xi, build(*planned));
    } else if (xi < leaves_) {
      found_.emplace(xi, terms_.z.iota(terms_.base->element_at(xi)));
    } else if (!found_.contains(xi)) {
      Plan made = plan(xi, pending[top].depth, pending);
      pending[top].plan = std::move(made);
      continue;
    }
    pending.pop_back();
  }
  return found_.at(value);
}

void ValuesToTerms::reach(std::uint64_t depth) {
  if (depth > limits().nesting) throw_past_limit("the term", Limit::kNesting);
  if (depth > deepest_) grant(ValuedTerms::kStepsPerLevel);
  deepest_ = std::max(deepest_, depth);
}

// Takes the outermost collapse off a long value, if a stand-in shows it. The collapse may use up
// any number of the last terms, so the stand-in shows more and more of them.
std::optional<ValuesToTerms::Link> ValuesToTerms::peel(LongOrdinal& value,
                                                       HornerForms& forms) const {
  const CollapsingFunction& theta = terms_.theta;
  if (value.length() <= terms_.most_terms || value.degree() <= leaves_.degree())
    return std::nullopt;
  for (std::size_t shown = 1; shown + 2 <= value.length(); shown *= 2) {
    LongOrdinal rest = value;
    const Ordinal tail = rest.take_last(shown);
    const Outline outline{rest.exponent, tail};
    const Handle sigma = theta.argument_for(outline.with_degree(rest.high->degree));
    const std::vector<Ordinal> support = theta.support_of(sigma);
    if (support.empty()) continue;
    const Ordinal largest = std::ranges::max(support);
    const std::optional<Outline> inner = Outline::of(largest, rest.high->degree);
    if (!inner || std::ranges::count(support, largest.degree(), &Ordinal::degree) > 1) continue;

    OrdinalsBelow& points = theta.points();
    const Handle beyond = points.element(inner->with_degree(terms_.beyond));
    const Handle probe =
        map_once(theta.domain(), theta.domain(), points, points, sigma,
                 [&](Handle point) { return points.ordinal(point) == largest ? beyond : point; });
    if (theta.value_at(probe) != outline.with_degree(terms_.beyond)) continue;
    value = forms.append({rest.high, inner->exponent}, inner->tail);
    return Link{sigma, largest};
  }
  return std::nullopt;
}

ValuesToTerms::Plan ValuesToTerms::plan(const Ordinal& value, std::uint64_t depth,
                                        std::vector<Pending>& needed) {
  const auto need = [&](const Ordinal& point) {
    if (point >= value) throw_broken_law("a plugin", "declares rows that its values do not have");
    if (!found_.contains(point)) needed.push_back({point, depth, {}});
  };
  Plan result;
  reach(depth);
  if (value.terms().size() > terms_.most_terms) {
    HornerForms forms;
    LongOrdinal rest = forms.append({}, value);
    while (const std::optional<Link> link = peel(rest, forms)) {
      reach(++depth);
      for (const Ordinal& point : terms_.theta.support_of(link->sigma)) {
        if (point != link->stand_in) need(point);
      }
      result.chain.push_back(*link);
    }
    if (!result.chain.empty()) {
      need(result.rest = rest.whole());
      return result;
    }
  }
  ++depth;
  result.sigma = terms_.theta.argument_for(value);
  std::ranges::for_each(terms_.theta.support_of(result.sigma), need);
  return result;
}

Handle ValuesToTerms::build(const Plan& plan) const {
  FixedPoint& z = terms_.z;
  if (plan.chain.empty()) return z.collapse(lower_(plan.sigma));
  OrdinalsBelow& points = terms_.theta.points();
  Handle term = found_.at(plan.rest);
  for (auto link = plan.chain.rbegin(); link != plan.chain.rend(); ++link) {
    term = z.collapse(
        map_once(terms_.theta.domain(), z.body(), points, z, link->sigma, [&](Handle point) {
          return points.ordinal(point) == link->stand_in ? term : on_points_(point);
        }));
  }
  return term;
}

}  // namespace dilator::detail
