// The generic term tree that all notation passes through.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/pool.h"
#include "base/work.h"
#include "dilator/abi.h"
#include "dilator/basics.h"
#include "terms/lexer.h"

namespace dilator::detail {

using Term = dilator_term;

inline std::span<const Term> children(const Term& term) { return {term.children, term.arity}; }
inline std::string_view text_of(const Term& term) { return {term.text, term.text_length}; }
inline Place place_in_input(const Term& term) { return {term.offset, term.extent}; }

// Owns the children and the texts of terms.
class TermPool {
 public:
  // `text` must outlive the term; see keep().
  Term make(std::uint32_t kind, std::span<const Term> children = {}, std::uint64_t number = 0,
            std::string_view text = {}) {
    spend(kStepsPerTerm);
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
  Term wrap(std::uint32_t kind, const Term& child, std::uint64_t number = 0,
            std::string_view text = {}) {
    return make(kind, {&child, 1}, number, text);
  }
  std::string_view keep(std::string_view text);
  void clear();

 private:
  // So that the work limit bounds the memory too.
  static constexpr std::uint64_t kStepsPerTerm = 8;

  Pool<Term> terms_;
  Pool<char> texts_;
};

// Reads one term after another, reusing its memory.
class TermParser {
 public:
  // Reads as many tokens as make one term. It holds until the next call, while the lexer lives.
  Term parse(Lexer& lexer);

 private:
  struct Open {
    Term head;
    std::size_t first_child;
    char closer;  // kEnd if the one child ends it, as in 1:x
  };

  bool begin_term(Lexer& lexer);
  void close(const Lexer& lexer);

  TermPool pool_;
  std::vector<Open> open_;
  std::vector<Term> done_;
};

// Prints a term. A label is the part of it that is not its children: `f`, `th0`, `1:`, `[]`.
std::string print(const Term& term, Notation notation);
std::string print_label(const Term& term, Notation notation);
// For pictures: short and in Unicode, as in ϑ₀ϑ₁⟨0⟩.
std::string print_compact(const Term& term);

// Whether the short notation leaves out the th or k at the root.
bool is_elided(const Term& term);

// A total order on terms that does not depend on how their elements are stored.
int compare_terms(const Term& a, const Term& b);

// Rejects with "expected WHAT, found ...".
[[noreturn]] void expected(std::string_view what, const Term& found);

}  // namespace dilator::detail
