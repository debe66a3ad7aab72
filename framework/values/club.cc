#include "values/club.h"

#include <algorithm>
#include <optional>

#include "base/text.h"

namespace dilator::detail {

Club::Club(const Ordinal& level, const Ordinal& bound) : level_(level) {
  const Ordinal& one = Ordinal::one();
  if (!level.is_countable()) {
    index_ = one + (level - Ordinal::big_omega());
  } else {
    unit_ = level.is_zero() ? one : Ordinal::omega_to(Ordinal::omega_to(level - one));
  }
  skipped_ = members_below(bound);
  least_ = member(skipped_);
}

Club Club::absorbing(const Ordinal& kappa) {
  return {Ordinal::one() + kappa.degree().degree() + Ordinal::one(), Ordinal::one()};
}

Club Club::fixed_by_powers_of(const Ordinal& alpha) {
  Club epsilons(Ordinal::big_omega(), alpha + Ordinal::one());
  if (alpha.is_finite()) epsilons.extras_ = {Ordinal::omega()};
  return epsilons;
}

Ordinal Club::member(const Ordinal& index) const {
  return index_.is_zero() ? unit_ * index : veblen(index_, index);
}

Ordinal Club::members_below(const Ordinal& bound) const {
  if (!index_.is_zero()) return veblen_values_below(index_, bound);
  const auto [quotient, rest] = divide(bound, unit_);
  return rest.is_zero() ? quotient : quotient + Ordinal::one();
}

Ordinal Club::at(const Ordinal& index) const {
  if (extras_.empty()) return member(skipped_ + index);
  const Ordinal extras(extras_.size());
  return index < extras ? extras_[index.finite_part().convert_to<std::size_t>()]
                        : member(skipped_ + (index - extras));
}

Ordinal Club::index_of(const Ordinal& member) const {
  const Ordinal extras(std::ranges::lower_bound(extras_, member) - extras_.begin());
  return member < least_ ? extras : extras + (members_below(member) - skipped_);
}

bool Club::contains(const Ordinal& xi) const {
  return xi < least_ ? std::ranges::count(extras_, xi) > 0 : member(members_below(xi)) == xi;
}

// Below the level Ω, each derivative multiplies the least member by ω at least.
Club Club::derivative(const Ordinal& times) const {
  if (times.is_zero()) return *this;
  const Ordinal level = level_ + times;
  return {level, level.is_countable() ? Ordinal::omega_to(least_.degree() + times)
                                      : least_ + Ordinal::one()};
}

Ordinal Club::rank_of(const Ordinal& member) const {
  if (member <= least_ || member.is_successor()) return {};
  const Ordinal& big = Ordinal::big_omega();
  if (member.is_epsilon()) return (big + divide(member.argument(), big).first) - level_;
  const Ordinal level = Ordinal::one() + member.terms().back().exponent.degree();
  return std::min(level - level_, member.degree() - least_.degree());
}

Club Club::intersection(const Club& other) const {
  Club both(std::max(level_, other.level_), std::max(least_, other.least_));
  for (const Ordinal& xi : {Ordinal(), Ordinal::omega()}) {
    if (xi < both.least_ && contains(xi) && other.contains(xi)) both.extras_.push_back(xi);
  }
  return both;
}

Club Club::with_zero() const {
  Club more = *this;
  more.extras_.emplace(more.extras_.begin());
  return more;
}

std::string Club::describe(Notation notation) const {
  if (level_.is_zero()) return cat("all ordinals from ", print(at({}), notation), " on");
  std::string text;
  for (const Ordinal& extra : extras_) text += cat(print(extra, notation), " and ");
  if (index_.is_zero()) {
    text += cat("the multiples of ", print(unit_, notation));
  } else {
    text += cat("the values of ", print_veblen_function(index_, notation));
  }
  return cat(text, " from ", print(least_, notation), " on");
}

std::vector<Lift> essential(std::vector<Lift> lifts) {
  std::ranges::sort(lifts, {}, &Lift::place);
  std::vector<Lift> kept;
  for (Lift& lift : lifts) {
    if (!kept.empty()) lift.closed = lift.closed.intersection(kept.back().closed);
    if (!kept.empty() && lift.closed == kept.back().closed) continue;
    if (!kept.empty() && lift.place == kept.back().place) kept.pop_back();
    kept.push_back(std::move(lift));
  }
  return kept;
}

}  // namespace dilator::detail
