// Building messages.
#pragma once

#include <absl/strings/str_cat.h>

#include <string>
#include <string_view>
#include <type_traits>

#include "dilator/text.h"

namespace dilator::detail {

// absl::StrCat, also for std::string_view, which some builds of Abseil do not take.
template <class... Parts>
std::string cat(const Parts&... parts) {
  const auto piece = []<class Part>(const Part& part) -> decltype(auto) {
    if constexpr (std::is_same_v<Part, std::string_view>) {
      return absl::string_view(part.data(), part.size());
    } else {
      return part;
    }
  };
  return absl::StrCat(piece(parts)...);
}

using dilator::abridged;
using dilator::suggestion;

}  // namespace dilator::detail
