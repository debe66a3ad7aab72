#include "base/text.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace dilator {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const bool same = absl::ascii_tolower(letter) == absl::ascii_tolower(b[j - 1]);
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

}  // namespace

std::string abridged(std::string_view text, std::size_t length) {
  if (text.size() <= length) return std::string(text);
  while (length > 0 && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) --length;
  return detail::cat(text.substr(0, length), "...");
}

std::string suggestion(std::string_view given, std::span<const std::string> names) {
  constexpr std::size_t kLongestName = 100;
  if (given.size() > kLongestName) return "";
  const std::string* nearest = nullptr;
  std::size_t bound = 3 * std::min(given.size(), 2 + (given.size() / 3));
  for (const std::string& name : names) {
    // Letters are left out more often than they are added.
    const std::size_t score = (3 * edit_distance(given, name)) +
                              (name.size() <= given.size() ? 1 : 0) +
                              (name.size() < given.size() ? 1 : 0);
    if (score < bound) {
      bound = score;
      nearest = &name;
    }
  }
  return nearest != nullptr ? detail::cat("; did you mean `", *nearest, "`?") : "";
}

}  // namespace dilator
