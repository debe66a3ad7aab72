#include "core/term.h"

#include <algorithm>
#include <tuple>

#include "core/error.h"
#include "core/stack.h"
#include "core/work.h"

namespace dilator::detail {

Term TermPool::make(std::uint32_t kind, std::span<const Term> children, std::uint64_t number,
                    std::string_view text) {
  // Each term prints as a byte or more, so this bounds what a shared element can unfold to.
  if (++made_ > limits().input) exceed("the term", limits().input, "bytes", "--max-input");
  Term* copies = terms_.allocate(children.size());
  std::uint32_t height = 0;
  for (std::size_t i = 0; i < children.size(); ++i) {
    copies[i] = children[i];
    height = std::max(height, children[i].height);
  }
  return {.children = copies,
          .text = text.data(),
          .number = number,
          .kind = kind,
          .arity = static_cast<std::uint32_t>(children.size()),
          .text_length = static_cast<std::uint32_t>(text.size()),
          .height = height + 1,
          .offset = 0,
          .extent = 0};
}

std::string_view TermPool::keep(std::string_view text) {
  char* copy = texts_.allocate(text.size());
  std::ranges::copy(text, copy);
  return {copy, text.size()};
}

void TermPool::clear() {
  terms_.clear();
  texts_.clear();
  made_ = 0;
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
  reject(cat("expected ", what, ", found `", abridged(print(found, Notation::kText)), "`"),
         place_in_input(found));
}

}  // namespace dilator::detail
