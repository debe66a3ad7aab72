#include "terms/lexer.h"

#include <absl/strings/str_format.h>

#include <algorithm>

#include "base/error.h"
#include "base/unicode.h"
#include "base/work.h"

namespace dilator::detail {
namespace {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

constexpr bool continues_name(char c) { return is_letter(c) || is_digit(c) || c == '\''; }

constexpr bool is_punctuation(char c) {
  switch (c) {
    case '(':
    case ')':
    case '[':
    case ']':
    case '{':
    case '}':
    case '<':
    case '>':
    case ',':
    case ':':
    case ';':
    case '+':
    case '-':
    case '*':
    case '^':
    case '/':
    case '=': return true;
    default: return false;
  }
}

constexpr bool is_subscript(char32_t code) { return code >= U'₀' && code <= U'₉'; }

std::size_t end_of_comment(std::string_view text, std::size_t at) {
  return std::min(text.find_first_of("\r\n", at), text.size());
}

}  // namespace

Lexer::Lexer(std::string_view source) : source_(source) {
  const std::uint64_t limit = std::min<std::uint64_t>(limits().input, UINT32_MAX);
  if (source.size() > limit) throw_past_limit("the text", Limit::kInput);
  advance();
}

void Lexer::advance() {
  taken_ = at_;
  for (;;) {
    token_.place.offset = at_;
    if (at_ == source_.size()) {
      token_.kind = kEnd;
      break;
    }
    const char c = source_[at_];
    if (is_punctuation(c)) {
      token_.kind = c;
      ++at_;
      if ((c == '-' || c == '=') && at_ < source_.size() && source_[at_] == '>') {
        token_.kind = kMapsTo;
        ++at_;
      }
      break;
    }
    if (is_letter(c)) {
      scan_name();
      break;
    }
    if (is_digit(c)) {
      scan_number();
      break;
    }
    if (c == ' ') {
      ++at_;
    } else if (c == '#') {
      at_ = end_of_comment(source_, at_);
    } else if (scan_unicode()) {
      break;
    }
  }
  token_.place.length = at_ - token_.place.offset;
}

void Lexer::scan_number() {
  while (at_ + 1 < source_.size() && source_[at_] == '0' && is_digit(source_[at_ + 1])) ++at_;
  const std::size_t start = at_;
  std::uint64_t value = 0;
  for (; at_ < source_.size() && is_digit(source_[at_]); ++at_) {
    if (__builtin_mul_overflow(value, 10U, &value) ||
        __builtin_add_overflow(value, source_[at_] - '0', &value)) {
      value = UINT64_MAX;
    }
  }
  token_.kind = kNumber;
  token_.text = source_.substr(start, at_ - start);
  token_.number = value;
}

void Lexer::scan_name() {
  const std::size_t start = at_;
  while (at_ < source_.size() && continues_name(source_[at_])) ++at_;
  token_.kind = kName;
  token_.text = {source_.data() + start, at_ - start};
  if (token_.text.starts_with("th_") && std::ranges::all_of(token_.text.substr(3), is_digit)) {
    at_ = start + 2;
    scan_index("th");
  } else if (at_ < source_.size() && source_[at_] == '\xE2' &&
             is_subscript(first_character(source_.substr(at_)).code)) {
    scan_index(std::string(token_.text));
  }
}

// Reads the rest of a name that may end in 2, _2, _{2} or ₂.
void Lexer::scan_index(std::string name) {
  const bool braced = source_.substr(at_).starts_with("_{");
  if (source_.substr(at_).starts_with('_')) at_ += braced ? 2 : 1;
  for (;;) {
    const Character next = first_character(source_.substr(at_));
    if (is_subscript(next.code)) {
      name += static_cast<char>('0' + (next.code - U'₀'));
    } else if (next.code >= '0' && next.code <= '9') {
      name += static_cast<char>(next.code);
    } else {
      break;
    }
    at_ += next.length;
  }
  if (braced) {
    if (!source_.substr(at_).starts_with('}'))
      throw_bad_input("expected `}` after an index", Place{at_, 1});
    ++at_;
  }
  token_.kind = kName;
  token_.text = respelled_.emplace_front(std::move(name));
}

// Returns false after a space.
bool Lexer::scan_unicode() {
  const auto [code, length] = first_character(source_.substr(at_));
  if (length == 0) {
    throw_bad_input(
        absl::StrFormat("the byte 0x%02X is not UTF-8: the text may be in a legacy code page; "
                        "save it as UTF-8",
                        static_cast<unsigned char>(source_[at_])),
        Place{at_, 1});
  }
  const Place place{at_, length};
  at_ += length;
  if (is_space(code)) return false;
  const auto among = [letter = code](std::u32string_view forms) {
    return forms.find(letter) != std::u32string_view::npos;
  };
  if (among(U"ϑθ𝜗𝜃")) {
    scan_index("th");
  } else if (among(U"κϰ𝜅")) {
    scan_index("k");
  } else if (among(U"ω𝜔")) {
    scan_index("omega");
  } else if (among(U"→↦⇒")) {
    token_.kind = kMapsTo;
  } else if (is_punctuation(plain_character(code))) {
    token_.kind = plain_character(code);
  } else {
    const bool visible = code > ' ' && (code < 0x7F || code > 0xA0);
    throw_bad_input(cat("unexpected character ",
                        visible ? cat("`", source_.substr(place.offset, length), "` ") : "",
                        absl::StrFormat("(U+%04X)", static_cast<std::uint32_t>(code))),
                    place);
  }
  return true;
}

Token Lexer::expect(char kind, std::string_view what) {
  if (token_.kind != kind) expected(what);
  const Token token = token_;
  advance();
  return token;
}

void Lexer::expected(std::string_view what) const {
  if (token_.kind == kEnd)
    throw_bad_input(cat("expected ", what, ", found the end"), Place{taken_, 1});
  const std::string found = abridged(source_.substr(token_.place.offset, token_.place.length));
  throw_bad_input(cat("expected ", what, ", found `", found, "`"), token_.place);
}

bool is_blank(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const Character next = first_character(text.substr(at));
    if (next.code != '#' && !is_space(next.code)) return false;
    at = next.code == '#' ? end_of_comment(text, at) : at + next.length;
  }
  return true;
}

bool is_name(std::string_view text) {
  return !text.empty() && is_letter(text[0]) && std::ranges::all_of(text, continues_name) &&
         !(text.starts_with("th_") && std::ranges::all_of(text.substr(3), is_digit));
}

}  // namespace dilator::detail
