// The row lemma, on ordinals alone: which ordinals are closed below each row of D(Ω).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "values/club.h"

namespace dilator::detail {

// The place Ω·row + offset in D(Ω).
struct RowPlace {
  Ordinal row;
  Ordinal offset;

  static RowPlace of(const Ordinal& place);
};

class Rows {
 public:
  // `length` is the type of D(Ω). Over an empty base, `zero_row` holds the first element of D(0).
  Rows(const Ordinal& base, Ordinal length, const std::vector<Lift>& lifts,
       std::optional<Ordinal> zero_row);

  Club closed_below(const Ordinal& row) const;
  // The same without 0, which only ever goes to the first element of D(0).
  Club positive_closed_below(const Ordinal& row) const;

  // The last row below which ξ is closed, and the index of ξ among the ordinals closed there.
  RowPlace find(const Ordinal& xi) const;

  // For an ε-number ξ that D has as a constant and that is at most the type: the ordinals that
  // would be closed as far as ξ is, if they stood for it.
  Club closed_like(const Ordinal& xi) const;

  // A line for each of the first rows, for each lifted one, and for the end.
  std::vector<std::string> describe(Notation notation) const;

 private:
  // Up to the next stage, each row takes a derivative.
  struct Stage {
    Ordinal row;
    Club closed;

    Club at(const Ordinal& later) const { return closed.derivative(later - row); }
  };

  Ordinal length_;
  std::vector<Stage> stages_;
  std::optional<Ordinal> zero_row_;
};

}  // namespace dilator::detail
