#include "ordinals/scanner.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/unicode.h"
#include "base/work.h"

namespace dilator::detail {
namespace {

struct OrdinalSign {
  std::u32string_view characters;
  std::string_view command;  // in LaTeX, without the backslash
  char kind;
  std::string_view word;
};

constexpr char kWordSign = OrdinalScanner::kWord;
constexpr std::array<OrdinalSign, 13> kOrdinalSigns = {{
    {U"ω𝜔", "omega", kWordSign, "omega"},
    {U"Ω\u2126𝛺", "Omega", kWordSign, "Omega"},
    {U"εϵɛ𝜀𝜖", "varepsilon", kWordSign, "epsilon"},
    {U"ζ𝜁", "zeta", kWordSign, "zeta"},
    {U"φϕ𝜑𝜙", "varphi", kWordSign, "phi"},
    {U"Γ𝛤", "Gamma", kWordSign, "Gamma"},
    {U"ϑθ𝜗𝜃", "vartheta", kWordSign, "theta"},
    {U"", "cdot", '*', ""},
    {U"", "times", '*', ""},
    {U"⊕♯", "oplus", '#', ""},
    {U"", "#", '#', ""},
    {U"⊗", "otimes", OrdinalScanner::kNaturalProduct, ""},
    {U"↑", "uparrow", '^', ""},
}};

bool is_ascii_letter(char c) { return absl::ascii_isalpha(static_cast<unsigned char>(c)); }

}  // namespace

OrdinalScanner::OrdinalScanner(std::string_view source) : source_(source) {
  if (source.size() > limits().input) throw_past_limit("the text", Limit::kInput);
  advance();
}

void OrdinalScanner::advance() {
  taken_ = at_;
  do {
    start_ = at_;
    text_.clear();
  } while (!scan());
}

// Returns false after what means nothing, such as a space.
bool OrdinalScanner::scan() {
  kind_ = kStop;
  if (at_ == source_.size() || scan_digits(kDigits, U"0123456789") ||
      scan_digits(kSubscript, U"₀₁₂₃₄₅₆₇₈₉") || scan_digits(kSuperscript, U"⁰¹²³⁴⁵⁶⁷⁸⁹")) {
    return true;
  }
  if (is_ascii_letter(source_[at_])) {
    scan_word();
    return true;
  }
  const auto [code, length] = first_character(source_.substr(at_));
  if (length == 0) {
    throw_bad_input(absl::StrFormat("the byte 0x%02X is not UTF-8; save the text as UTF-8",
                                    static_cast<unsigned char>(source_[at_])),
                    Place{at_, 1});
  }
  at_ += length;
  if (is_space(code) || code == '$') return false;
  if (code == '\\') return scan_command();
  for (const OrdinalSign& sign : kOrdinalSigns) {
    if (sign.characters.find(code) == std::u32string_view::npos) continue;
    kind_ = sign.kind;
    text_ = sign.word;
    return true;
  }
  kind_ = code < 0x80 ? static_cast<char>(code) : plain_character(code);
  if (kind_ == '*' && source_.substr(at_).starts_with('*')) {
    kind_ = '^';
    ++at_;
  }
  if (std::string_view("+*^#(){},_").find(kind_) == std::string_view::npos) kind_ = '?';
  return true;
}

bool OrdinalScanner::scan_digits(char kind, std::u32string_view digits) {
  for (;;) {
    const auto [code, length] = first_character(source_.substr(at_));
    const std::size_t digit = digits.find(code);
    if (digit == std::u32string_view::npos) break;
    if (text_ == "0") text_.clear();
    text_ += static_cast<char>('0' + digit);
    at_ += length;
    kind_ = kind;
  }
  return kind_ == kind;
}

void OrdinalScanner::scan_word() {
  kind_ = kWord;
  while (at_ < source_.size() && is_ascii_letter(source_[at_])) text_ += source_[at_++];
}

bool OrdinalScanner::scan_command() {
  scan_word();
  if (text_.empty() && at_ < source_.size()) text_ = source_[at_++];
  constexpr std::array<std::string_view, 14> kLayout = {
      ",", ";", ":", "!", " ", "(", ")", "[", "]", "left", "right", "big", "quad", "displaystyle"};
  if (std::ranges::count(kLayout, text_) > 0) return false;
  const auto* sign = std::ranges::find(kOrdinalSigns, text_, &OrdinalSign::command);
  if (sign != kOrdinalSigns.end()) {
    kind_ = sign->kind;
    text_ = sign->word;
  }
  return true;
}

bool OrdinalScanner::accept(char kind) {
  if (kind_ != kind) return false;
  advance();
  return true;
}

void OrdinalScanner::expect(char kind, std::string_view what) {
  if (kind_ != kind) expected(what);
  if (kind != kStop) advance();
}

void OrdinalScanner::expected(std::string_view what) const {
  if (kind_ == kStop) throw_bad_input(cat("expected ", what, ", found the end"), Place{taken_, 1});
  throw_bad_input(
      cat("expected ", what, ", found `", abridged(source_.substr(start_, at_ - start_)), "`"),
      place());
}

}  // namespace dilator::detail
