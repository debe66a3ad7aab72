#include "scripts/words.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace dilator::driver {
namespace {

// Walks over a text, and sees each typographic character as the ASCII one that it stands for.
struct Cursor {
  std::string_view text;
  std::size_t at = 0;

  bool done() const { return at == text.size(); }
  char peek() const {
    const auto [code, length] = first_character(text.substr(at));
    if (length > 0 && is_space(code)) return ' ';
    return length == 1 ? text[at] : plain_character(code);
  }
  void advance() { at += std::max<std::size_t>(first_character(text.substr(at)).length, 1); }
};

}  // namespace

std::vector<Text> split_words(const Text& statement) {
  std::vector<Text> words;
  Cursor cursor{statement.part};
  const auto since = [&](std::size_t start) {
    return statement.with(cursor.text.substr(start, cursor.at - start));
  };
  while (!cursor.done() && cursor.peek() != '#') {
    const std::size_t start = cursor.at;
    const char first = cursor.peek();
    if (first == ' ') {
      cursor.advance();
    } else if (first == '\'' || first == '"') {
      cursor.advance();
      const std::size_t inside = cursor.at;
      while (!cursor.done() && cursor.peek() != first) cursor.advance();
      if (cursor.done()) refuse("this quote is not closed", since(start));
      words.push_back(since(inside));
      cursor.advance();
    } else {
      for (int depth = 0;
           !cursor.done() && cursor.peek() != '#' && (depth > 0 || cursor.peek() != ' ');
           cursor.advance()) {
        const char next = cursor.peek();
        if (next == '(' || next == '[' || next == '{') ++depth;
        if (next == ')' || next == ']' || next == '}') --depth;
      }
      words.push_back(since(start));
    }
  }
  return words;
}

std::string squeezed(std::string_view text) {
  std::string out;
  bool after_space = false;
  for (Cursor cursor{text}; !cursor.done();) {
    const std::size_t start = cursor.at;
    const char plain = cursor.peek();
    cursor.advance();
    const bool parts_words = after_space && absl::ascii_isalnum(plain) && !out.empty() &&
                             absl::ascii_isalnum(out.back());
    if (parts_words) out += ' ';
    after_space = plain == ' ';
    if (!after_space)
      out += plain != '\0' ? std::string_view(&plain, 1) : text.substr(start, cursor.at - start);
  }
  return out;
}

}  // namespace dilator::driver
