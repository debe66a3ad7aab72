// Ordinals in Cantor normal form, over ε-numbers that are written with Rathjen and Weiermann's ϑ.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/natural.h"
#include "dilator/basics.h"

namespace dilator::detail {

struct CantorTerm;

// Immutable, and stored once in the process, so equality takes one step and threads may share it.
//
// The ε-numbers are ϑ(α) for any α, then Ω, then ε_{Ω+1}. So ϑ(0) is ε₀, and the ϑ of ε_{Ω+1} is
// the Bachmann-Howard ordinal. For α < β, ϑ(α) < ϑ(β) just if α* < ϑ(β).
class Ordinal {
 public:
  Ordinal() = default;
  explicit Ordinal(const Natural& number);
  // The exponents must fall and the coefficients be positive.
  explicit Ordinal(std::vector<CantorTerm> terms);

  Ordinal(const Ordinal& other) noexcept : Ordinal(other.data_) {}
  Ordinal(Ordinal&& other) noexcept : data_(std::exchange(other.data_, nullptr)) {}
  Ordinal& operator=(Ordinal other) noexcept {
    std::swap(data_, other.data_);
    return *this;
  }
  ~Ordinal() {
    if (data_ != nullptr) release(data_);
  }

  static const Ordinal& one();
  static const Ordinal& omega();
  static Ordinal omega_to(const Ordinal& exponent, const Natural& coefficient = 1);
  static Ordinal theta(const Ordinal& argument);
  static const Ordinal& big_omega();
  static const Ordinal& big_epsilon();  // ε_{Ω+1}
  static const Ordinal& bachmann_howard();

  // An ε-number is the exponent of its one term.
  std::span<const CantorTerm> terms() const;
  bool is_zero() const { return data_ == nullptr; }
  bool is_finite() const;
  bool is_successor() const;
  bool is_epsilon() const;
  bool is_countable() const;

  // The first exponent, and 0 for 0.
  Ordinal degree() const;
  // This is limit_part() + finite_part().
  Ordinal limit_part() const;
  Natural finite_part() const;

  // α*: the largest ε-number below Ω in the normal form, or 0.
  Ordinal star() const;
  // For ϑ(α): α, and the first ϑ(ρ) with ρ > α among α*, the * of its argument, and so on; or 0.
  const Ordinal& argument() const;
  Ordinal parent() const;

  // The same in every process.
  std::size_t hash() const;

  friend std::strong_ordering operator<=>(const Ordinal& a, const Ordinal& b) {
    return compare(a.data_, b.data_);
  }
  friend bool operator==(const Ordinal& a, const Ordinal& b) { return a.data_ == b.data_; }
  template <class Hash>
  friend Hash AbslHashValue(Hash hash, const Ordinal& ordinal) {
    return Hash::combine(std::move(hash), ordinal.hash());
  }

 private:
  struct Data;
  class Table;

  explicit Ordinal(const Data* data) noexcept;
  static void release(const Data* data) noexcept;
  static std::strong_ordering compare(const Data* a, const Data* b);

  const Data* data_ = nullptr;
};

// ω^exponent · coefficient.
struct CantorTerm {
  Ordinal exponent;
  Natural coefficient;

  friend bool operator==(const CantorTerm&, const CantorTerm&) = default;
};

// Reads w^(e0 + 1)*3 + 4, or any other expression for an ordinal up to the Bachmann-Howard ordinal.
// It may use some names for numbers.
Ordinal parse_ordinal(std::string_view text,
                      const std::map<std::string, std::uint64_t>& numbers = {});
std::string print(const Ordinal& ordinal, Notation notation);

}  // namespace dilator::detail
