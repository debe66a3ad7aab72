// Building messages.
#pragma once

#include <absl/strings/str_cat.h>

#include <span>
#include <string>
#include <string_view>
#include <type_traits>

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

// Cuts a long text so that a message stays readable.
std::string abridged(std::string_view text, std::size_t length = 60);

// Returns "; did you mean `Seq`?" for the nearest of the names, or nothing if none is near.
std::string suggestion(std::string_view given, std::span<const std::string> names);

}  // namespace dilator::detail
