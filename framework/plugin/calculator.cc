#include "plugin/calculator.h"

#include <array>

#include "base/error.h"
#include "ordinals/veblen.h"

namespace dilator::detail {
namespace {

// The i and x with ω^exponent = φ(i, x) > x. Only a Γ is its own i.
VeblenForm binary_veblen_form(const Ordinal& exponent) {
  if (!exponent.is_epsilon()) return {{}, exponent};
  VeblenForm form = veblen_form(exponent);
  return form.index.is_countable() ? form : VeblenForm{exponent, {}};
}

}  // namespace

std::uint32_t Calculator::store(Ordinal ordinal) {
  spend(sizeof ordinal);
  registers_.push_back(std::move(ordinal));
  return static_cast<std::uint32_t>(registers_.size() - 1);
}

const Ordinal& Calculator::operator[](std::uint32_t index) const {
  if (index >= registers_.size()) call_.nonsense("an ordinal out of range");
  return registers_[index];
}

const CantorTerm& Calculator::term(std::uint32_t a, std::uint32_t index) const {
  const auto terms = (*this)[a].terms();
  if (index >= terms.size()) call_.nonsense("the index of a term that an ordinal does not have");
  return terms[index];
}

std::uint32_t Calculator::number(std::uint32_t a) const {
  const Ordinal& ordinal = (*this)[a];
  if (!ordinal.is_finite() || ordinal.finite_part() >= UINT32_MAX) {
    throw_bad_input(cat("the element would hold the number ",
                        abridged(print(ordinal, Notation::kText)),
                        ", and its plugin takes only those below ", UINT32_MAX));
  }
  return ordinal.finite_part().convert_to<std::uint32_t>();
}

// A plugin may make that many parts, so the number is bounded as the text of a term is.
std::uint32_t Calculator::length(std::uint32_t a) const {
  if ((*this)[a] > Ordinal(limits().input)) throw_past_limit("the term", Limit::kInput);
  return number(a);
}

std::uint32_t Calculator::compute(std::uint32_t operation, std::uint32_t a, std::uint32_t b) {
  const Calculator& at = *this;
  switch (operation) {
    case DILATOR_ORDINAL_NATURAL: return store(Ordinal(a));
    case DILATOR_ORDINAL_OMEGA: return store(Ordinal::omega());
    case DILATOR_ORDINAL_SUM: return store(at[a] + at[b]);
    case DILATOR_ORDINAL_PRODUCT: return store(at[a] * at[b]);
    case DILATOR_ORDINAL_POWER: return store(power(at[a], at[b]));
    case DILATOR_ORDINAL_DIFFERENCE:
      if (at[a] < at[b]) call_.nonsense("a difference below 0");
      return store(at[a] - at[b]);
    case DILATOR_ORDINAL_QUOTIENT:
    case DILATOR_ORDINAL_REMAINDER: {
      if (at[b].is_zero()) call_.nonsense("a division by 0");
      const auto [quotient, remainder] = divide(at[a], at[b]);
      return store(operation == DILATOR_ORDINAL_QUOTIENT ? quotient : remainder);
    }
    case DILATOR_ORDINAL_LESS: return at[a] < at[b] ? 1 : 0;
    case DILATOR_ORDINAL_TERMS: return static_cast<std::uint32_t>(at[a].terms().size());
    case DILATOR_ORDINAL_EXPONENT: return store(term(a, b).exponent);
    case DILATOR_ORDINAL_COEFFICIENT: return store(Ordinal(term(a, b).coefficient));
    case DILATOR_ORDINAL_LENGTH: return length(a);
    case DILATOR_ORDINAL_OF_POINTS: return store(points_.type);
    case DILATOR_ORDINAL_OF_POINT: return store(points_.value(call_.point(*call_.points, a)));
    case DILATOR_ORDINAL_POINT_AT:
      if (at[a] >= points_.type) call_.nonsense("a value that no point has");
      return points_.element_at(at[a]);
    case DILATOR_ORDINAL_NUMBER: return number(a);
    case DILATOR_ORDINAL_VEBLEN: return store(veblen(std::array{at[a], at[b]}));
    case DILATOR_ORDINAL_VEBLEN_INDEX: return store(binary_veblen_form(term(a, 0).exponent).index);
    case DILATOR_ORDINAL_VEBLEN_ARGUMENT:
      return store(binary_veblen_form(term(a, 0).exponent).argument);
    default: call_.nonsense("an unknown operation on ordinals");
  }
}

}  // namespace dilator::detail
