// Sums, products and powers of ordinals, their inverses, and Hessenberg's natural operations.
#pragma once

#include <utility>
#include <vector>

#include "ordinals/ordinal.h"

namespace dilator::detail {

// Adds an ordinal on the right of a sum, in amortised time linear in its terms.
void append(std::vector<CantorTerm>& sum, const Ordinal& summand);

Ordinal operator+(const Ordinal& a, const Ordinal& b);
Ordinal operator*(const Ordinal& a, const Ordinal& b);
Ordinal power(const Ordinal& base, const Ordinal& exponent);

// The c with a = b + c. Needs b ≤ a.
Ordinal operator-(const Ordinal& a, const Ordinal& b);
// The q and r with a = b·q + r and r < b. Needs b > 0.
std::pair<Ordinal, Ordinal> divide(const Ordinal& a, const Ordinal& b);
// The largest c with base^c ≤ a. Needs a > 0 and base > 1.
Ordinal logarithm(const Ordinal& a, const Ordinal& base);
// Needs a successor.
Ordinal predecessor(const Ordinal& a);

Ordinal natural_sum(const Ordinal& a, const Ordinal& b);
Ordinal natural_product(const Ordinal& a, const Ordinal& b);

}  // namespace dilator::detail
