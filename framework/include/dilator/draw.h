// Pictures, as text in Graphviz's DOT language.
#pragma once

#include <string>
#include <vector>

#include "dilator/transfer.h"

namespace dilator {

absl::StatusOr<std::string> draw_term(const Order& order, Element element);

// Which subterm of the smaller element goes where in the larger. For a partial order.
absl::StatusOr<std::string> draw_embedding(const Order& order, Element a, Element b);

absl::StatusOr<std::string> draw_hasse(const Order& order, const std::vector<Element>& elements);

// Elements of the source in their linear order, over the Hasse diagram of their images.
absl::StatusOr<std::string> draw_linearization(const Transfer& transfer,
                                               const std::vector<Element>& elements);

}  // namespace dilator
