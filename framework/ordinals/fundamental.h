// Fundamental sequences: Wainer's below ε₀, and Veblen's and Buchholz's above. docs/ordinals.md
// states the rules.
#pragma once

#include "ordinals/ordinal.h"

namespace dilator::detail {

// λ[x], for a limit up to ε_{Ω+1}. It is a sequence over the numbers x, or over all x < Ω if λ ends
// in a power of Ω that no shorter one approaches.
Ordinal fundamental(const Ordinal& limit, const Ordinal& x);

}  // namespace dilator::detail
