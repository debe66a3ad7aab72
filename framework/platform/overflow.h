// Arithmetic that says when its result does not fit. The result may be one of the operands.
#pragma once

namespace dilator::detail {

template <class A, class B, class Result>
[[gnu::always_inline]] constexpr bool add_overflows(A a, B b, Result& sum) {
  return __builtin_add_overflow(a, b, &sum);
}

template <class A, class B, class Result>
[[gnu::always_inline]] constexpr bool multiply_overflows(A a, B b, Result& product) {
  return __builtin_mul_overflow(a, b, &product);
}

}  // namespace dilator::detail
