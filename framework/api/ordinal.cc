#include "api/access.h"
#include "ordinals/fundamental.h"
#include "ordinals/veblen.h"

namespace dilator {

using detail::Access;
using detail::guarded;

namespace {

// For the calls that cannot fail, also when they are made from a callback during limited work.
template <class Body>
auto unlimited(const Body& body) {
  static const auto& none =
      *new Limits{UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, {}};
  const detail::WorkScope scope(none);
  return detail::deeper(std::cref(body));
}

using Operation = detail::Ordinal (*)(const detail::Ordinal&, const detail::Ordinal&);

Ordinal operate(Operation operation, const Ordinal& a, const Ordinal& b) {
  return unlimited([&] { return Access::ordinal(operation(Access::value(a), Access::value(b))); });
}

detail::Ordinal countable(const Ordinal& ordinal) {
  detail::Ordinal value = Access::value(ordinal);
  if (!value.is_countable()) detail::throw_bad_input("Ω stands only in the argument of ϑ");
  return value;
}

}  // namespace

Ordinal::Ordinal(std::uint64_t number)
    : Ordinal(unlimited([&] { return Access::ordinal(detail::Ordinal(number)); })) {}

Ordinal Ordinal::omega() {
  return unlimited([] { return Access::ordinal(detail::Ordinal::omega()); });
}

Ordinal Ordinal::big_omega() {
  return unlimited([] { return Access::ordinal(detail::Ordinal::big_omega()); });
}

absl::StatusOr<Ordinal> Ordinal::parse(std::string_view text, const Limits& limits) {
  return guarded(limits, [&] { return Access::ordinal(detail::parse_ordinal(text)); });
}

absl::StatusOr<std::string> Ordinal::text(Notation notation, const Limits& limits) const {
  return guarded(limits, [&] { return print(Access::value(*this), notation); });
}

std::vector<std::pair<Ordinal, Ordinal>> Ordinal::terms() const {
  return unlimited([&] {
    const detail::Ordinal value = Access::value(*this);
    std::vector<std::pair<Ordinal, Ordinal>> all;
    for (const auto& [exponent, coefficient] : value.terms()) {
      all.emplace_back(Access::ordinal(exponent), Access::ordinal(detail::Ordinal(coefficient)));
    }
    return all;
  });
}

bool Ordinal::is_finite() const { return Access::value(*this).is_finite(); }
bool Ordinal::is_successor() const { return Access::value(*this).is_successor(); }
std::size_t Ordinal::hash() const { return Access::value(*this).hash(); }

std::strong_ordering operator<=>(const Ordinal& a, const Ordinal& b) {
  return unlimited([&] { return Access::value(a) <=> Access::value(b); });
}

bool operator==(const Ordinal& a, const Ordinal& b) { return Access::value(a) == Access::value(b); }

Ordinal operator+(const Ordinal& a, const Ordinal& b) { return operate(detail::operator+, a, b); }
Ordinal operator*(const Ordinal& a, const Ordinal& b) { return operate(detail::operator*, a, b); }

Ordinal natural_sum(const Ordinal& a, const Ordinal& b) {
  return operate(detail::natural_sum, a, b);
}

Ordinal natural_product(const Ordinal& a, const Ordinal& b) {
  return operate(detail::natural_product, a, b);
}

absl::StatusOr<Ordinal> power(const Ordinal& base, const Ordinal& exponent, const Limits& limits) {
  return guarded(limits, [&] {
    return Access::ordinal(detail::power(Access::value(base), Access::value(exponent)));
  });
}

absl::StatusOr<Ordinal> veblen(const std::vector<Ordinal>& arguments, const Limits& limits) {
  return guarded(limits, [&] {
    if (arguments.empty()) detail::throw_bad_input("φ takes at least one argument");
    std::vector<detail::Ordinal> values;
    std::ranges::transform(arguments, std::back_inserter(values), countable);
    return Access::ordinal(detail::veblen(values));
  });
}

absl::StatusOr<Ordinal> theta(const Ordinal& argument, const Limits& limits) {
  return guarded(limits, [&] {
    if (Access::value(argument) < detail::big_omega_to(detail::Ordinal(2))) {
      detail::throw_bad_input("below Ω² the two conventions for ϑ differ; use Veblen's function");
    }
    return Access::ordinal(detail::Ordinal::theta(Access::value(argument)));
  });
}

absl::StatusOr<Ordinal> fundamental(const Ordinal& limit, std::uint64_t n, const Limits& limits) {
  return guarded(limits, [&] {
    const detail::Ordinal value = countable(limit);
    if (value.is_zero() || value.is_successor()) {
      detail::throw_bad_input(detail::cat("only a limit has a fundamental sequence, and this is ",
                                          value.is_zero() ? "0" : "a successor"));
    }
    return Access::ordinal(detail::fundamental(value, detail::Ordinal(n)));
  });
}

}  // namespace dilator
