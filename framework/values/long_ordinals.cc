#include "values/long_ordinals.h"

namespace dilator::detail {

Ordinal LongOrdinal::take_last(std::size_t count) {
  std::vector<CantorTerm> terms(count);
  for (; count > 0; high = high->high) {
    terms[--count] = {exponent, high->coefficient};
    exponent = exponent + high->gap;
  }
  return Ordinal(std::move(terms));
}

Ordinal Outline::with_degree(const Ordinal& degree) const {
  std::vector<CantorTerm> terms = {{exponent + degree, 1}, {exponent, 1}};
  terms.insert(terms.end(), tail.terms().begin(), tail.terms().end());
  return Ordinal(std::move(terms));
}

std::optional<Outline> Outline::of(const Ordinal& stand_in, const Ordinal& degree) {
  const auto terms = stand_in.terms();
  if (terms.size() < 2 || terms[1].exponent.is_zero() || terms[1].coefficient != 1 ||
      terms[0] != CantorTerm{terms[1].exponent + degree, 1}) {
    return std::nullopt;
  }
  return Outline{terms[1].exponent, Ordinal(std::vector(terms.begin() + 2, terms.end()))};
}

LongOrdinal HornerForms::append(LongOrdinal start, const Ordinal& tail) {
  for (const auto& [exponent, coefficient] : tail.terms()) {
    spend(sizeof(HornerLink));
    HornerLink link{start.high, {}, coefficient, {}, start.length() + 1};
    if (start.high != nullptr) {
      link.gap = start.exponent - exponent;
      link.degree = link.gap + start.high->degree;
    }
    start = {&links_.emplace_back(std::move(link)), exponent};
  }
  return start;
}

}  // namespace dilator::detail
