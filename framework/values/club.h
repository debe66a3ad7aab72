// The sets of closed ordinals that the row lemma meets; docs/ordinals.md derives them.
#pragma once

#include <string>
#include <vector>

#include "ordinals/veblen.h"

namespace dilator::detail {

// A closed unbounded set below Ω: those of one level from a least one on, and perhaps 0 or ω before
// them. Level 0 has all ordinals, the level 1 + γ < Ω the multiples of ω^(ω^γ), and the level Ω + β
// the values of the Veblen function with the index 1 + β. Each level is the derivative of the last.
class Club {
 public:
  static Club from(const Ordinal& least) { return {{}, least}; }
  // The ξ > 0 with κ·ξ = ξ, for an infinite κ.
  static Club absorbing(const Ordinal& kappa);
  // The ξ > α with α^ξ = ξ, for α > 1.
  static Club fixed_by_powers_of(const Ordinal& alpha);

  Ordinal at(const Ordinal& index) const;
  Ordinal index_of(const Ordinal& member) const;
  bool contains(const Ordinal& xi) const;

  // The derivative in Veblen's sense, taken that many times. Ω times is the diagonal intersection.
  Club derivative(const Ordinal& times) const;
  // The most times after which a member is still there.
  Ordinal rank_of(const Ordinal& member) const;

  Club intersection(const Club& other) const;
  Club with_zero() const;

  std::string describe(Notation notation) const;

  friend bool operator==(const Club&, const Club&) = default;

 private:
  // Those of the level that are at least `bound`.
  Club(const Ordinal& level, const Ordinal& bound);

  // These two count within the whole level.
  Ordinal member(const Ordinal& index) const;
  Ordinal members_below(const Ordinal& bound) const;

  Ordinal level_;
  Ordinal unit_;   // of a level below Ω
  Ordinal index_;  // of the Veblen function, or 0 for a level below Ω
  Ordinal skipped_;
  Ordinal least_;
  std::vector<Ordinal> extras_;  // ascending, and below least_
};

// A row that is not like X alone narrows the closed ordinals: to be closed below `place` in D(Ω),
// an ordinal must lie in `closed`.
struct Lift {
  Ordinal place;
  Club closed;
};

// Sorts by place, and leaves out each lift that follows from those before it.
std::vector<Lift> essential(std::vector<Lift> lifts);

}  // namespace dilator::detail
