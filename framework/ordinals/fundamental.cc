#include "ordinals/fundamental.h"

#include "base/error.h"
#include "base/stack.h"
#include "ordinals/veblen.h"

namespace dilator::detail {
namespace {

// f applied n times.
Ordinal iterate(Ordinal start, const Ordinal& n, absl::FunctionRef<Ordinal(const Ordinal&)> f) {
  if (n.finite_part() > limits().nesting) throw_past_limit("the ordinal", Limit::kNesting);
  for (Natural left = n.finite_part(); left > 0; --left) start = f(start);
  return start;
}

bool has_uncountable_cofinality(Ordinal limit) {
  while (!limit.is_epsilon() && !limit.is_successor()) limit = limit.terms().back().exponent;
  return limit == Ordinal::big_omega();
}

Ordinal approach_epsilon(const Ordinal& epsilon, const Ordinal& n) {
  const VeblenForm form = veblen_form(epsilon);
  const Ordinal& index = form.index;
  const Ordinal& eta = form.argument;
  if (!eta.is_zero() && !eta.is_successor()) return veblen(index, fundamental(eta, n));
  const Ordinal start = eta.is_zero() ? eta : veblen(index, predecessor(eta)) + Ordinal::one();
  if (index.is_successor()) {
    return iterate(start, n, [lower = predecessor(index)](auto& x) { return veblen(lower, x); });
  }
  if (!has_uncountable_cofinality(index)) return veblen(fundamental(index, n), start);
  return iterate(start, n, [&](auto& x) { return veblen(fundamental(index, x), {}); });
}

Ordinal approach_countable(const Ordinal& limit, const Ordinal& n) {
  if (limit.is_epsilon()) return approach_epsilon(limit, n);
  std::vector<CantorTerm> sum(limit.terms().begin(), limit.terms().end());
  const Ordinal exponent = sum.back().exponent;
  if (--sum.back().coefficient == 0) sum.pop_back();
  if (exponent.is_epsilon()) {
    append(sum, fundamental(exponent, n));
  } else {
    append(sum, exponent.is_successor() ? Ordinal::omega_to(predecessor(exponent)) * n
                                        : Ordinal::omega_to(fundamental(exponent, n)));
  }
  return Ordinal(std::move(sum));
}

Ordinal approach_uncountable(const Ordinal& limit, const Ordinal& x) {
  if (limit == Ordinal::big_epsilon()) return iterate(Ordinal::one(), x, big_omega_to);
  std::vector<Digit> digits = digits_in_big_omega(limit);
  const auto [exponent, coefficient] = std::move(digits.back());
  digits.back() = {exponent, coefficient.is_successor() ? predecessor(coefficient)
                                                        : fundamental(coefficient, x)};
  if (coefficient.is_successor()) {
    digits.push_back(exponent.is_successor() ? Digit{predecessor(exponent), x}
                                             : Digit{fundamental(exponent, x), Ordinal::one()});
  }
  std::vector<CantorTerm> sum;
  for (const Digit& digit : digits) append(sum, big_omega_to(digit.exponent) * digit.coefficient);
  return Ordinal(std::move(sum));
}

}  // namespace

Ordinal fundamental(const Ordinal& limit, const Ordinal& x) {
  return deeper([&] {
    return limit.is_countable() ? approach_countable(limit, x) : approach_uncountable(limit, x);
  });
}

}  // namespace dilator::detail
