// What the two signatures share: a symbol at the root of a term, and its arguments.
#pragma once

#include <string>

#include "tuples.h"

namespace containers {

// A numeral without arguments comes as a number. Nothing if the term has no symbol at its root.
inline std::string_view symbol_of(const Term& term) {
  const dilator_term& raw = term.raw();
  return term.is(DILATOR_TERM_NUMBER) ? std::string_view(raw.text, raw.text_length) : term.name();
}

inline void read_arguments(const Term& term, List<Point>& arguments) {
  for (std::uint32_t i = 0; i < term.arity(); ++i) arguments.push_back(term[i].point());
}

inline Term write_applied(std::string_view symbol, const List<Point>& arguments) {
  List<Term> terms;
  for (const Point point : arguments) terms.push_back(Term::of(point));
  return Term::symbol(symbol, terms);
}

// Chooses so many arguments, with sizes that add up to `size`. Returns false at a dead end.
inline bool generate_arguments(std::uint32_t arity, std::uint32_t size, List<Point>& arguments) {
  for (std::uint32_t later = arity; later-- > 0;) {
    const auto share = choose_share(size, later);
    const auto point = share ? choose_point(*share) : std::nullopt;
    if (!point) return false;
    arguments.push_back(*point);
  }
  return size == 0;
}

inline bool are_pointwise_below(const List<Point>& a, const List<Point>& b) {
  return std::ranges::equal(a, b, [](Point x, Point y) { return x <= y; });
}

inline std::string clause_for_symbols(bool same) {
  if (same) return "the same symbol, so the arguments decide";
  return is_linear() ? "an earlier symbol" : "different symbols";
}

}  // namespace containers
