#include "terms/cursor.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>

#include <algorithm>

#include "base/error.h"
#include "base/work.h"
#include "terms/names.h"

namespace dilator::detail {

Cursor::Cursor(std::string_view text, std::size_t at) : text_(text), at_(at) {
  if (text.size() > std::min<std::uint64_t>(limits().input, UINT32_MAX)) {
    throw_past_limit("the text", Limit::kInput);
  }
}

Character Cursor::next() const {
  const Character character = first_character(text_.substr(at_));
  if (character.length == 0 && !done()) {
    throw_bad_input(
        absl::StrFormat("the byte 0x%02X is not UTF-8: the text may be in a legacy code page; "
                        "save it as UTF-8",
                        static_cast<unsigned char>(text_[at_])),
        Place{at_, 1});
  }
  return character;
}

char32_t Cursor::plain() const {
  const char32_t code = peek();
  const char ascii = code < 0x80 ? '\0' : plain_character(code);
  return ascii != '\0' ? static_cast<char32_t>(ascii) : code;
}

void Cursor::skip_blanks() {
  for (char32_t code = peek(); code == '#' || is_space(code); code = peek()) {
    if (code == '#') {
      at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
    } else {
      advance();
    }
  }
}

std::string Cursor::take_quoted() {
  const std::size_t start = at_;
  const char32_t opener = peek();
  const char32_t mark = plain();
  advance();
  const Place opening{start, at_ - start};
  std::string name;
  for (; opener == mark ? peek() != mark : plain() != mark; advance()) {
    if (done() || peek() == '\n' || peek() == '\r') {
      throw_bad_input("this quote is not closed", opening);
    }
    if (!is_quotable(peek())) refuse_character();
    if (peek() == '\\') {
      advance();
      if (peek() != '\\' && peek() != mark) {
        throw_bad_input(cat("in quotes, a backslash stands only before `",
                            std::string(1, static_cast<char>(mark)), "` or another backslash"),
                        Place{at_ - 1, 1});
      }
    }
    name += text_.substr(at_, next().length);
  }
  advance();
  if (name.empty())
    throw_bad_input("a symbol has at least one character", Place{start, at_ - start});
  return name;
}

std::string_view Cursor::take_reference() {
  const std::size_t start = ++at_;
  while (!done() && (absl::ascii_isalnum(text_[at_]) || text_[at_] == '_')) ++at_;
  return since(start);
}

void Cursor::expected(std::string_view what) const {
  if (done()) throw_bad_input(cat("expected ", what, ", found the end"), Place{at_, 1});
  if (!is_quotable(peek())) refuse_character();
  const Place place{at_, next().length};
  throw_bad_input(cat("expected ", what, ", found `", text_.substr(at_, place.length), "`"), place);
}

void Cursor::refuse_character() const {
  const auto [code, length] = next();
  const bool visible = code > ' ' && (code < 0x7F || code > 0xA0);
  throw_bad_input(
      cat("unexpected character ", visible ? cat("`", text_.substr(at_, length), "` ") : "",
          absl::StrFormat("(U+%04X)", static_cast<std::uint32_t>(code))),
      Place{at_, length});
}

}  // namespace dilator::detail
