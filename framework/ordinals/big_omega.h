// Ordinals up to ε_{Ω+1}, written in base Ω.
#pragma once

#include <absl/functional/function_ref.h>

#include <optional>
#include <vector>

#include "ordinals/arithmetic.h"

namespace dilator::detail {

// Ω^exponent · coefficient, with a positive coefficient below Ω.
struct Digit {
  Ordinal exponent;
  Ordinal coefficient;
};

// The largest first.
std::vector<Digit> digits_in_big_omega(const Ordinal& a);

Ordinal big_omega_to(const Ordinal& exponent);

// The ordinal as far as its first coefficient that is at least the ε-number `bound`, and with
// `bound` in place of that. Coefficients in exponents count too. Nothing if all are lower.
std::optional<Ordinal> cut_at(const Ordinal& a, const Ordinal& bound);

// Puts f(ε) for each ε-number from `least` on in the Cantor normal form.
Ordinal exchange_epsilons(const Ordinal& a, const Ordinal& least,
                          absl::FunctionRef<Ordinal(const Ordinal&)> f);

}  // namespace dilator::detail
