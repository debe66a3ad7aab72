// Reading and printing in each notation.
#pragma once

#include "api/access.h"
#include "api/term_cell.h"

namespace dilator::detail {

Handle read_text(const OrderState& order, std::string_view text, const ReadOptions& options);
// `places` may be null.
SharedTerm read_shared(std::string_view text, const ReadOptions& options, CellPlaces* places);

std::string print_text(const OrderState& order, Handle element, Notation notation);

// The form in which the order reads trees. Rejects an order that reads none.
const TreeForm& tree_form_of(const OrderState& order);

}  // namespace dilator::detail
