// From a piece of input to an element, in the notation of --read and with a script's names.
#pragma once

#include "dilator/open_terms.h"
#include "failure.h"

namespace dilator::driver {

Element parse_element(const Order& order, const Text& text);
Element parse_element(const OpenTerms& terms, const Text& text);

}  // namespace dilator::driver
