// Veblen's functions of any number of arguments, and their continuation by ϑ.
//
// φ(γₖ, …, γ₀, ·) has the index Ωᵏ·γₖ + … + γ₀. The index 0 gives ω^η, and 1 gives ε_η. For any β,
// the function with the index 1 + β lists the ordinals that are closed under ϑ below Ω·β.
#pragma once

#include <span>

#include "ordinals/big_omega.h"

namespace dilator::detail {

Ordinal veblen(const Ordinal& index, const Ordinal& argument);
// φ(γₖ, …, γ₀, η). There is at least one argument, and each is below Ω.
Ordinal veblen(std::span<const Ordinal> arguments);

struct VeblenForm {
  Ordinal index;
  Ordinal argument;
};

// The one way to write an ε-number below Ω with an argument and coefficients below itself.
VeblenForm veblen_form(const Ordinal& epsilon);

// The least η with veblen(index, η) ≥ bound. Needs a positive index.
Ordinal veblen_values_below(const Ordinal& index, const Ordinal& bound);

// As in phi(1, 0, x). Needs a positive index.
std::string print_veblen_function(const Ordinal& index, Notation notation);

}  // namespace dilator::detail
