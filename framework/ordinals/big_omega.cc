#include "ordinals/big_omega.h"

#include "base/stack.h"

namespace dilator::detail {

// ω^(Ω·q + r) is Ω^q · ω^r.
std::vector<Digit> digits_in_big_omega(const Ordinal& a) {
  std::vector<Digit> digits;
  std::vector<CantorTerm> coefficient;
  const auto close = [&] {
    if (!digits.empty()) digits.back().coefficient = Ordinal(std::exchange(coefficient, {}));
  };
  for (const CantorTerm& term : a.terms()) {
    auto [q, r] = divide(term.exponent, Ordinal::big_omega());
    if (digits.empty() || digits.back().exponent != q) {
      close();
      digits.push_back({std::move(q), {}});
    }
    coefficient.push_back({std::move(r), term.coefficient});
  }
  close();
  return digits;
}

Ordinal big_omega_to(const Ordinal& exponent) {
  return Ordinal::omega_to(Ordinal::big_omega() * exponent);
}

std::optional<Ordinal> cut_at(const Ordinal& a, const Ordinal& bound) {
  if (a.star() < bound) return std::nullopt;
  std::vector<CantorTerm> sum;
  for (const Digit& digit : digits_in_big_omega(a)) {
    const auto lower = deeper([&] { return cut_at(digit.exponent, bound); });
    append(sum, lower ? big_omega_to(*lower)
                      : big_omega_to(digit.exponent) * std::min(digit.coefficient, bound));
    if (lower || digit.coefficient >= bound) break;
  }
  return Ordinal(std::move(sum));
}

Ordinal exchange_epsilons(const Ordinal& a, const Ordinal& least,
                          absl::FunctionRef<Ordinal(const Ordinal&)> f) {
  if (a < least) return a;
  if (a.is_epsilon()) return f(a);
  std::vector<CantorTerm> sum;
  for (const CantorTerm& term : a.terms()) {
    const Ordinal exponent = deeper([&] { return exchange_epsilons(term.exponent, least, f); });
    append(sum, Ordinal::omega_to(exponent, term.coefficient));
  }
  return Ordinal(std::move(sum));
}

}  // namespace dilator::detail
