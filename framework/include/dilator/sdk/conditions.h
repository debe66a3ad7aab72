// The conditions of all the parts of an element, for one that an author's own `read` or `generate`
// has made. The derived ones test each part as they make it.
#pragma once

#include "dilator/sdk/reflection.h"

namespace dilator::sdk::detail {

// The wording of an innermost condition that fails, or null.
template <class T>
const char* broken_condition([[maybe_unused]] const T& value) {
  const char* broken = nullptr;
  [[maybe_unused]] const auto look_at = [&broken](const auto& part) -> void {
    if (broken == nullptr) broken = broken_condition(part);
  };
  if constexpr (!kHasConditions<T>) {
    return nullptr;
  } else if constexpr (Reflected<T>) {
    boost::hana::for_each(boost::hana::accessors<T>(),
                          [&](auto accessor) { look_at(boost::hana::second(accessor)(value)); });
  } else if constexpr (requires { value.index(); }) {
    std::visit([&](const auto& part) { look_at(part); }, value);
  } else if constexpr (requires { *value; }) {
    look_at(*value);
  } else {
    for (const auto& entry : value) look_at(entry);
  }
  return broken != nullptr ? broken : broken_own_condition(value);
}

}  // namespace dilator::sdk::detail
