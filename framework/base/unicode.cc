#include "base/unicode.h"

#include <array>
#include <bit>
#include <utility>

namespace dilator {

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return {lead, 1};
  if (length == 1 || length > 4 || length > text.size()) return {};
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80U) return {};
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeast = {0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeast[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return {};
  return {code, length};
}

bool is_space(char32_t code) {
  constexpr std::u32string_view kOthers =
      U" \t\n\v\f\r\u00A0\u00AD\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF";
  return (code >= 0x2000 && code <= 0x200F) || kOthers.find(code) != std::u32string_view::npos;
}

char plain_character(char32_t code) {
  constexpr char32_t kFullWidthShift = 0xFEE0;
  if (code >= U'！' && code <= U'～') return static_cast<char>(code - kFullWidthShift);
  constexpr std::array<std::pair<std::u32string_view, char>, 7> kLookalikes = {{
      {U"⟨\u2329\u3008‹❬❮", '<'},
      {U"⟩\u232A\u3009›❭❯", '>'},
      {U"×·⋅∗", '*'},
      {U"−–‑", '-'},
      {U"∶", ':'},
      {U"‘’′", '\''},
      {U"“”", '"'},
  }};
  for (const auto& [forms, plain] : kLookalikes) {
    if (forms.find(code) != std::u32string_view::npos) return plain;
  }
  return 0;
}

}  // namespace dilator
