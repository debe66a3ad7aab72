#include "plugin/calculator.h"

#include "base/error.h"

namespace dilator::detail {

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

const Ordinal& Calculator::points_type() const {
  if (!points_.type) throw_no_answer("no values are known over an order of type ε₀");
  return *points_.type;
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
    case DILATOR_ORDINAL_LENGTH: return at[a].as_length();
    case DILATOR_ORDINAL_OF_POINTS: return store(points_type());
    case DILATOR_ORDINAL_OF_POINT: return store(points_.value(call_.point(*call_.points, a)));
    case DILATOR_ORDINAL_POINT_AT:
      if (at[a] >= points_type()) call_.nonsense("a value that no point has");
      return points_.element_at(at[a]);
    default: call_.nonsense("an unknown operation on ordinals");
  }
}

}  // namespace dilator::detail
