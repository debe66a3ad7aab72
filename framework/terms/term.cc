#include "terms/term.h"

#include <algorithm>
#include <tuple>

#include "base/error.h"
#include "base/stack.h"
#include "base/work.h"

namespace dilator::detail {

std::string_view TermPool::keep(std::string_view text) {
  char* copy = texts_.allocate(text.size());
  std::ranges::copy(text, copy);
  return {copy, text.size()};
}

Term TermPool::spelled(Term symbol, std::string_view unicode, std::string_view latex) {
  const std::string_view zero("\0", 1);
  symbol.text = keep(cat(text_of(symbol), unicode, zero, latex, zero)).data();
  symbol.number = kSpelled;
  return symbol;
}

void TermPool::clear() {
  terms_.clear();
  texts_.clear();
}

int compare_terms(const Term& a, const Term& b) {
  const auto head = [](const Term& term) {
    // Leaves come first, as in the linear orders.
    return std::tuple(term.kind != DILATOR_TERM_LEAF, term.kind, term.number, term.text_length,
                      text_of(term), term.arity);
  };
  if (head(a) != head(b)) return head(a) < head(b) ? -1 : 1;
  for (std::uint32_t i = 0; i < a.arity && a.children != b.children; ++i) {
    spend();
    const int order = deeper([&] { return compare_terms(a.children[i], b.children[i]); });
    if (order != 0) return order;
  }
  return 0;
}

void expected(std::string_view what, const Term& found) {
  throw_bad_input(cat("expected ", what, ", found `", abridged(print(found, Notation::kText)), "`"),
                  place_in_input(found));
}

}  // namespace dilator::detail
