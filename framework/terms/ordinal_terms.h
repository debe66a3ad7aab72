// Ordinals where a term stands, as in th(<w + 1>, <2>).
#pragma once

#include "ordinals/ordinal.h"
#include "terms/term.h"

namespace dilator::detail {

// The ordinal that a term of any kind spells, such as `w + 1`, `e0` or `phi(1, 0)`. `source` is the
// text that the term was parsed from, or empty.
Ordinal ordinal_of(const Term& term, std::string_view source);

// A number if the ordinal is finite, and a DILATOR_TERM_ORDINAL otherwise.
Term term_of(const Ordinal& ordinal, TermPool& pool);

}  // namespace dilator::detail
