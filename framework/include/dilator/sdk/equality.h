// The error for a struct with fields that is compared by `==` and has none.
#pragma once

namespace dilator::sdk::detail {

// Any struct with fields converts to this, at the price of one short error.
struct LacksEquality {
  template <class T, class = typename T::hana_accessors_impl>
  LacksEquality(const T& /*value*/) {  // NOLINT(google-explicit-constructor)
    static_assert(sizeof(T) == 0, "missing: bool operator==(const T&) const = default;");
  }
};

}  // namespace dilator::sdk::detail

// It needs two conversions, so it is chosen only where there is no other `==`. The compiler would
// then list all those that it has tried.
bool operator==(dilator::sdk::detail::LacksEquality, dilator::sdk::detail::LacksEquality);
