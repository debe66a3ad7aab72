// Ordinals below ε₀ in Cantor normal form.
#pragma once

#include <compare>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/natural.h"
#include "dilator/basics.h"

namespace dilator::detail {

struct CantorTerm;

class Ordinal {
 public:
  Ordinal() = default;
  explicit Ordinal(const Natural& number);
  // The exponents must fall and the coefficients be positive.
  explicit Ordinal(std::vector<CantorTerm> terms);

  static Ordinal omega();
  static Ordinal omega_to(const Ordinal& exponent, const Natural& coefficient = 1);

  std::span<const CantorTerm> terms() const;
  bool is_zero() const { return data_ == nullptr; }
  bool is_finite() const { return height() <= 1; }

  // The first exponent, and 0 for 0.
  Ordinal degree() const;
  // The coefficient of ω⁰.
  Natural finite_part() const;
  // A finite ordinal as the length of something to be built. Refuses one past the input limit.
  std::uint32_t as_length() const;

  friend std::strong_ordering operator<=>(const Ordinal& a, const Ordinal& b);
  friend bool operator==(const Ordinal& a, const Ordinal& b) { return std::is_eq(a <=> b); }

 private:
  struct Data;

  std::uint32_t height() const;

  std::shared_ptr<const Data> data_;
};

// ω^exponent · coefficient.
struct CantorTerm {
  Ordinal exponent;
  Natural coefficient;
};

// Adds a term on the right of a sum, in amortised constant time.
void append(std::vector<CantorTerm>& sum, CantorTerm term);

Ordinal operator+(const Ordinal& a, const Ordinal& b);
Ordinal operator*(const Ordinal& a, const Ordinal& b);
Ordinal power(const Ordinal& base, const Ordinal& exponent);

// The c with a = b + c. Needs b ≤ a.
Ordinal operator-(const Ordinal& a, const Ordinal& b);

// The q and r with a = b·q + r and r < b. Needs b > 0.
std::pair<Ordinal, Ordinal> divide(const Ordinal& a, const Ordinal& b);

// Reads w^(w + 1)*3 + 4, or any other expression in numbers, ω, +, * and ^.
Ordinal parse_ordinal(std::string_view text);
std::string print(const Ordinal& ordinal, Notation notation);

}  // namespace dilator::detail
