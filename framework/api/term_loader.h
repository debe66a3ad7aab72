// From a shared term to an element, or to its text.
#pragma once

#include "api/access.h"
#include "api/term_cell.h"

namespace dilator::detail {

// Reads each large shared part once. An error gets the place of the nearest cell that has one.
Handle load(const OrderState& order, const SharedTerm& term, const CellPlaces& places = {});

std::string print(const SharedTerm& term, Notation notation);

}  // namespace dilator::detail
