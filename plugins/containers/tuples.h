// The values of lists of points of one length, in the lexicographic order.
#pragma once

#include <dilator/sdk.h>

#include <algorithm>

namespace containers {

using namespace dilator::sdk;

// The points are digits to the base α, the type of X. Halving keeps a long list from taking
// quadratic time.
inline Ordinal value_of_digits(std::span<const Point> digits) {
  if (digits.size() <= 1) return digits.empty() ? Ordinal(0) : Ordinal::of(digits[0]);
  const auto low = static_cast<std::uint32_t>(digits.size() / 2);
  return power(Ordinal::of_points(), low) * value_of_digits(digits.first(digits.size() - low)) +
         value_of_digits(digits.last(low));
}

inline void append_digits(Ordinal value, std::uint32_t count, List<Point>& digits) {
  if (count == 1) digits.push_back(value.point());
  if (count <= 1) return;
  const Ordinal unit = power(Ordinal::of_points(), count / 2);
  append_digits(value / unit, count - (count / 2), digits);
  append_digits(value % unit, count / 2, digits);
}

}  // namespace containers
