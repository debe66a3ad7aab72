#pragma once

#include <optional>
#include <string_view>

#include "dilator/basics.h"

namespace dilator::detail {

// The first `;` or `->` outside quotes and comments. Among S-expressions, `->` must be an atom of
// its own outside all parentheses.
std::optional<Place> separator_in(std::string_view line, bool is_sexp);

}  // namespace dilator::detail
