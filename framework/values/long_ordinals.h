// Values with long normal forms.
//
// Along a deep term, most collapses take the value t of their largest subterm to κ·t + b. That
// changes each exponent of t, so done outright it takes quadratic time. In Horner's form it changes
// only the end of t. Whether a collapse is of that kind shows on a short stand-in for t.
#pragma once

#include <deque>
#include <optional>

#include "ordinals/arithmetic.h"

namespace dilator::detail {

// The successor ω^gap·high + coefficient.
struct HornerLink {
  const HornerLink* high;
  Ordinal gap;
  Natural coefficient;
  Ordinal degree;
  std::size_t length;
};

// ω^exponent·high, or 0 without a link.
struct LongOrdinal {
  const HornerLink* high = nullptr;
  Ordinal exponent;

  std::size_t length() const { return high != nullptr ? high->length : 0; }
  Ordinal degree() const { return exponent + high->degree; }

  // Takes that many terms off the end, and returns their sum.
  Ordinal take_last(std::size_t count);
  Ordinal whole() const { return LongOrdinal(*this).take_last(length()); }
};

// ω^exponent·H + tail, for an unknown infinite successor H and a tail below ω^exponent.
struct Outline {
  Ordinal exponent;
  Ordinal tail;

  // The stand-in with H = ω^degree + 1, and the way back from one.
  Ordinal with_degree(const Ordinal& degree) const;
  static std::optional<Outline> of(const Ordinal& stand_in, const Ordinal& degree);

  friend bool operator==(const Outline&, const Outline&) = default;
};

// Owns the links.
class HornerForms {
 public:
  // The tail lies below the last term of `start`.
  LongOrdinal append(LongOrdinal start, const Ordinal& tail);

 private:
  std::deque<HornerLink> links_;
};

}  // namespace dilator::detail
