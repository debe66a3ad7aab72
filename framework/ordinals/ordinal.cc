#include "ordinals/ordinal.h"

#include <algorithm>

#include "base/error.h"
#include "base/stack.h"

namespace dilator::detail {

struct Ordinal::Data {
  explicit Data(std::vector<CantorTerm> given)
      : terms(std::move(given)), height(terms[0].exponent.height() + 1) {}
  Data(const Data&) = delete;
  Data& operator=(const Data&) = delete;

  ~Data() {
    constexpr std::uint32_t kSafeToRecurse = 64;
    if (height <= kSafeToRecurse) return;
    dismantle(*this, [](Data& data, auto& pending) {
      for (CantorTerm& term : data.terms) pending.push_back(std::move(term.exponent.data_));
      data.height = 0;
    });
  }

  std::vector<CantorTerm> terms;
  std::uint32_t height;  // of the tower of exponents; it never falls as the ordinal rises
};

namespace {

// A stored term costs about as much time, and memory in bytes, as this many steps.
constexpr std::uint64_t kStepsPerTerm = 16;

Ordinal finite_power(Ordinal base, Natural exponent) {
  // Each factor of an infinite successor adds a term.
  if (!base.is_finite() && base.finite_part() != 0 && exponent * kStepsPerTerm > limits().work) {
    throw_past_limit("the work", Limit::kWork);
  }
  Ordinal result(1);
  for (; exponent != 0; exponent >>= 1) {
    spend(exponent.backend().size());
    if (bit_test(exponent, 0)) result = result * base;
    if (exponent > 1) base = base * base;
  }
  return result;
}

}  // namespace

Ordinal::Ordinal(const Natural& number) {
  if (number != 0) *this = omega_to({}, number);
}

Ordinal::Ordinal(std::vector<CantorTerm> terms) {
  for (const CantorTerm& term : terms) spend(kStepsPerTerm + term.coefficient.backend().size());
  if (!terms.empty()) data_ = std::make_shared<Data>(std::move(terms));
}

Ordinal Ordinal::omega() { return omega_to(Ordinal(1)); }

Ordinal Ordinal::omega_to(const Ordinal& exponent, const Natural& coefficient) {
  return Ordinal(std::vector<CantorTerm>{{exponent, coefficient}});
}

std::span<const CantorTerm> Ordinal::terms() const {
  return data_ ? std::span(data_->terms) : std::span<const CantorTerm>();
}

std::uint32_t Ordinal::height() const { return data_ ? data_->height : 0; }

Ordinal Ordinal::degree() const { return is_zero() ? Ordinal() : terms()[0].exponent; }

Natural Ordinal::finite_part() const {
  return !is_zero() && terms().back().exponent.is_zero() ? terms().back().coefficient : 0;
}

std::uint32_t Ordinal::as_length() const {
  const std::uint64_t limit = std::min<std::uint64_t>(limits().input, UINT32_MAX - 1);
  if (!is_finite() || finite_part() > limit) throw_past_limit("the term", Limit::kInput);
  return static_cast<std::uint32_t>(finite_part());
}

std::strong_ordering operator<=>(const Ordinal& a, const Ordinal& b) {
  if (a.data_ == b.data_ || a.height() != b.height()) return a.height() <=> b.height();
  const auto left = a.terms();
  const auto right = b.terms();
  for (std::size_t i = 0; i < left.size() && i < right.size(); ++i) {
    spend();
    const auto order = deeper([&] { return left[i].exponent <=> right[i].exponent; });
    if (std::is_neq(order)) return order;
    if (const int sign = left[i].coefficient.compare(right[i].coefficient)) return sign <=> 0;
  }
  return left.size() <=> right.size();
}

void append(std::vector<CantorTerm>& sum, CantorTerm term) {
  while (!sum.empty()) {
    const auto order = sum.back().exponent <=> term.exponent;
    if (std::is_gt(order)) break;
    if (std::is_eq(order)) term.coefficient += sum.back().coefficient;
    sum.pop_back();
  }
  sum.push_back(std::move(term));
}

Ordinal operator+(const Ordinal& a, const Ordinal& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  std::vector<CantorTerm> sum(a.terms().begin(), a.terms().end());
  append(sum, b.terms()[0]);
  sum.insert(sum.end(), b.terms().begin() + 1, b.terms().end());
  return Ordinal(std::move(sum));
}

Ordinal operator*(const Ordinal& a, const Ordinal& b) {
  if (a.is_zero()) return a;
  std::vector<CantorTerm> product;
  for (const auto& [exponent, coefficient] : b.terms()) {
    if (exponent.is_zero()) {
      product.push_back({a.degree(), times(a.terms()[0].coefficient, coefficient)});
      product.insert(product.end(), a.terms().begin() + 1, a.terms().end());
    } else {
      product.push_back({a.degree() + exponent, coefficient});
    }
  }
  return Ordinal(std::move(product));
}

// With exponent = ω·q + n, a finite base gives ω^q · base^n, and an infinite one of degree d gives
// ω^(d·ω·q) · base^n.
Ordinal power(const Ordinal& base, const Ordinal& exponent) {
  if (exponent.is_zero()) return Ordinal(1);
  if (base <= Ordinal(1)) return base;
  if (base == Ordinal::omega()) return Ordinal::omega_to(exponent);
  const Ordinal q = divide(exponent, Ordinal::omega()).first;
  const Ordinal degree = base.is_finite() ? q : base.degree() * Ordinal::omega() * q;
  return Ordinal::omega_to(degree) * finite_power(base, exponent.finite_part());
}

Ordinal operator-(const Ordinal& a, const Ordinal& b) {
  if (b.is_zero()) return a;
  auto left = a.terms();
  for (const CantorTerm& right : b.terms()) {
    if (left[0].exponent != right.exponent) break;
    if (left[0].coefficient != right.coefficient) {
      std::vector<CantorTerm> rest(left.begin(), left.end());
      rest[0].coefficient -= right.coefficient;
      return Ordinal(std::move(rest));
    }
    left = left.subspan(1);
  }
  return Ordinal(std::vector(left.begin(), left.end()));
}

std::pair<Ordinal, Ordinal> divide(const Ordinal& a, const Ordinal& b) {
  const auto& [degree, leading] = b.terms()[0];
  std::vector<CantorTerm> quotient;
  auto terms = a.terms();
  for (; !terms.empty() && terms[0].exponent > degree; terms = terms.subspan(1)) {
    quotient.push_back({terms[0].exponent - degree, terms[0].coefficient});
  }
  Ordinal rest(std::vector(terms.begin(), terms.end()));
  if (rest >= b) {
    spend_on_limbs(terms[0].coefficient.backend().size(), leading.backend().size());
    Natural count = terms[0].coefficient / leading;
    if (b * Ordinal(count) > rest) --count;
    rest = rest - b * Ordinal(count);
    quotient.push_back({{}, std::move(count)});
  }
  return {Ordinal(std::move(quotient)), rest};
}

}  // namespace dilator::detail
