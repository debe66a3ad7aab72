// Ordinals as values, up to the Bachmann-Howard ordinal.
#pragma once

#include <absl/status/statusor.h>

#include <compare>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dilator/basics.h"

namespace dilator {

namespace detail {
struct Access;
class Ordinal;
}  // namespace detail

// Immutable, cheap to copy, and free to share between threads. The calls whose results can be far
// larger than their arguments take limits.
class Ordinal {
 public:
  Ordinal() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a number is an ordinal, as in omega() + 1
  Ordinal(std::uint64_t number);

  static Ordinal omega();
  // Ω, for the arguments of theta().
  static Ordinal big_omega();

  // Takes any expression for an ordinal, such as "w^(e0 + 1)*2" or "ω²".
  static absl::StatusOr<Ordinal> parse(std::string_view text, const Limits& limits = {});
  absl::StatusOr<std::string> text(Notation notation = Notation::kText,
                                   const Limits& limits = {}) const;

  // The Cantor normal form: each exponent of ω with its finite coefficient, the largest first.
  std::vector<std::pair<Ordinal, Ordinal>> terms() const;
  bool is_finite() const;
  bool is_successor() const;
  std::size_t hash() const;

  friend std::strong_ordering operator<=>(const Ordinal& a, const Ordinal& b);
  friend bool operator==(const Ordinal& a, const Ordinal& b);
  friend Ordinal operator+(const Ordinal& a, const Ordinal& b);
  friend Ordinal operator*(const Ordinal& a, const Ordinal& b);

  template <class Hash>
  friend Hash AbslHashValue(Hash state, const Ordinal& ordinal) {
    return Hash::combine(std::move(state), ordinal.hash());
  }

 private:
  friend struct detail::Access;

  std::shared_ptr<const detail::Ordinal> value_;  // may be null for 0
};

// Hessenberg's operations.
Ordinal natural_sum(const Ordinal& a, const Ordinal& b);
Ordinal natural_product(const Ordinal& a, const Ordinal& b);

absl::StatusOr<Ordinal> power(const Ordinal& base, const Ordinal& exponent,
                              const Limits& limits = {});
// Veblen's φ of one or more arguments: φ(η) is ω^η, φ(1, η) is ε_η, and φ(1, 0, 0) is Γ₀.
absl::StatusOr<Ordinal> veblen(const std::vector<Ordinal>& arguments, const Limits& limits = {});
// Rathjen and Weiermann's ϑ, for an argument from Ω² on.
absl::StatusOr<Ordinal> theta(const Ordinal& argument, const Limits& limits = {});
// The member n of the fundamental sequence of a limit, counted from 0.
absl::StatusOr<Ordinal> fundamental(const Ordinal& limit, std::uint64_t n,
                                    const Limits& limits = {});

}  // namespace dilator

template <>
struct std::hash<dilator::Ordinal> {
  std::size_t operator()(const dilator::Ordinal& ordinal) const { return ordinal.hash(); }
};
