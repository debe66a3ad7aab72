// Ordinals, for an author who supplies `order_type`, `value` and `element_at`.
#pragma once

#include "dilator/sdk/call.h"

namespace dilator::sdk {

// An ordinal holds until the call from the host returns.
class Ordinal {
 public:
  Ordinal(std::uint32_t number)  // NOLINT(google-explicit-constructor): numbers are ordinals
      : id_(plain(DILATOR_ORDINAL_NATURAL, number)) {}

  static Ordinal omega() { return compute(DILATOR_ORDINAL_OMEGA); }
  // φ(a, b), where φ(0, b) is ω^b.
  static Ordinal veblen(Ordinal a, Ordinal b) { return a.with(DILATOR_ORDINAL_VEBLEN, b); }
  // The order type of X, and the value of a point in it.
  static Ordinal of_points() { return compute(DILATOR_ORDINAL_OF_POINTS); }
  static Ordinal of(Point point) { return compute(DILATOR_ORDINAL_OF_POINT, point.id); }

  // The point with this value.
  Point point() const { return {plain(DILATOR_ORDINAL_POINT_AT, id_)}; }
  // A finite ordinal as the length of something to be built. Fails past the user's limits.
  std::uint32_t length() const { return plain(DILATOR_ORDINAL_LENGTH, id_); }
  // A finite ordinal as a Number. Fails if it is too large for one.
  std::uint32_t number() const { return plain(DILATOR_ORDINAL_NUMBER, id_); }

  // The Cantor normal form, largest term first.
  std::uint32_t terms() const { return plain(DILATOR_ORDINAL_TERMS, id_); }
  Ordinal exponent(std::uint32_t term) const {
    return compute(DILATOR_ORDINAL_EXPONENT, id_, term);
  }
  Ordinal coefficient(std::uint32_t term) const {
    return compute(DILATOR_ORDINAL_COEFFICIENT, id_, term);
  }
  // The i and x for which the largest term is φ(i, x) and exceeds x.
  Ordinal veblen_index() const { return compute(DILATOR_ORDINAL_VEBLEN_INDEX, id_); }
  Ordinal veblen_argument() const { return compute(DILATOR_ORDINAL_VEBLEN_ARGUMENT, id_); }

  friend Ordinal operator+(Ordinal a, Ordinal b) { return a.with(DILATOR_ORDINAL_SUM, b); }
  friend Ordinal operator*(Ordinal a, Ordinal b) { return a.with(DILATOR_ORDINAL_PRODUCT, b); }
  friend Ordinal power(Ordinal a, Ordinal b) { return a.with(DILATOR_ORDINAL_POWER, b); }
  // These act on the left: a = b + (a - b), and a = b*(a / b) + a % b.
  friend Ordinal operator-(Ordinal a, Ordinal b) { return a.with(DILATOR_ORDINAL_DIFFERENCE, b); }
  friend Ordinal operator/(Ordinal a, Ordinal b) { return a.with(DILATOR_ORDINAL_QUOTIENT, b); }
  friend Ordinal operator%(Ordinal a, Ordinal b) { return a.with(DILATOR_ORDINAL_REMAINDER, b); }

  friend std::strong_ordering operator<=>(Ordinal a, Ordinal b) {
    return plain(DILATOR_ORDINAL_LESS, b.id_, a.id_) <=> plain(DILATOR_ORDINAL_LESS, a.id_, b.id_);
  }
  friend bool operator==(Ordinal a, Ordinal b) { return std::is_eq(a <=> b); }

  // The host's number for it.
  std::uint32_t id() const { return id_; }
  static Ordinal from_id(std::uint32_t id) { return {id, nullptr}; }

 private:
  Ordinal(std::uint32_t id, std::nullptr_t) : id_(id) {}

  static std::uint32_t plain(std::uint32_t operation, std::uint32_t a = 0, std::uint32_t b = 0) {
    std::uint32_t result = 0;
    detail::ask(&dilator_host::compute, operation, a, b, &result);
    return result;
  }
  static Ordinal compute(std::uint32_t operation, std::uint32_t a = 0, std::uint32_t b = 0) {
    return from_id(plain(operation, a, b));
  }
  Ordinal with(std::uint32_t operation, Ordinal other) const {
    return compute(operation, id_, other.id_);
  }

  std::uint32_t id_;
};

}  // namespace dilator::sdk
