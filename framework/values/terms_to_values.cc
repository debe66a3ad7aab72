#include <algorithm>

#include "values/term_values.h"

namespace dilator::detail {

TermsToValues::TermsToValues(Workspace& workspace, ValuedTerms terms)
    : terms_(std::move(terms)),
      on_points_{[this](Handle r) { return terms_.theta.points().element(whole(r)); }},
      raise_(lift(workspace, terms_.z.body(), terms_.theta.domain(), terms_.z,
                  terms_.theta.points(), on_points_)) {}

Ordinal TermsToValues::value(Handle term) {
  for (std::vector<Handle> pending = {term}; !pending.empty();) {
    const Handle s = pending.back();
    const std::size_t waiting = pending.size();
    if (!known_.contains(s)) {
      const std::vector<Handle> below = subterms_of(terms_.z, s);
      for (const Handle r : below) {
        if (!known_.contains(r)) pending.push_back(r);
      }
      if (pending.size() > waiting) continue;
      grant(ValuedTerms::kStepsPerLevel);
      known_.emplace(s, value_anew(s, below));
    }
    pending.pop_back();
  }
  return whole(term);
}

Ordinal TermsToValues::whole(Handle term) {
  Known& known = known_.at(term);
  return known.whole ? *known.whole : known.whole.emplace(known.horner.whole());
}

TermsToValues::Known TermsToValues::value_anew(Handle term, const std::vector<Handle>& below) {
  if (terms_.z.is_leaf(term)) return {terms_.base->value(terms_.z.content(term)), {}};
  if (auto horner = value_by_stand_in(term, below)) return {std::nullopt, std::move(*horner)};
  return {terms_.theta.value_at(argument(term)), {}};
}

std::optional<LongOrdinal> TermsToValues::value_by_stand_in(Handle collapse,
                                                            const std::vector<Handle>& below) {
  const auto is_long = [this](Handle r) { return known_.at(r).length() > terms_.most_terms; };
  if (std::ranges::none_of(below, is_long)) return std::nullopt;
  const auto degree_of = [this](Handle r) { return known_.at(r).degree(); };
  const Handle largest = std::ranges::max(below, {}, degree_of);
  if (!is_long(largest) || std::ranges::count(below, degree_of(largest), degree_of) > 1) {
    return std::nullopt;
  }
  Known& known = known_.at(largest);
  if (known.horner.length() == 0) known.horner = forms_.append({}, whole(largest));
  LongOrdinal t = known.horner;
  const Ordinal last = t.take_last(1);
  const Outline outline{t.exponent, last};

  OrdinalsBelow& points = terms_.theta.points();
  const auto image = [&](const Ordinal& degree) {
    const Handle stand_in = points.element(outline.with_degree(degree));
    const Handle sigma = map_once(
        terms_.z.body(), terms_.theta.domain(), terms_.z, points, terms_.z.content(collapse),
        [&](Handle r) { return r == largest ? stand_in : on_points_(r); });
    return Outline::of(terms_.theta.value_at(sigma), degree);
  };
  const std::optional<Outline> result = image(terms_.beyond);
  if (!result || result != image(t.high->degree)) return std::nullopt;
  return forms_.append({t.high, result->exponent}, result->tail);
}

}  // namespace dilator::detail
