// The tokens of terms, expressions and ordinals.
#pragma once

#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>

#include "dilator/basics.h"

namespace dilator::detail {

// The kind of a punctuation token is its ASCII character.
inline constexpr char kEnd = '\0';
inline constexpr char kNumber = '0';
inline constexpr char kName = 'a';
inline constexpr char kMapsTo = 'm';  // -> or =>

struct Token {
  char kind = kEnd;
  std::string_view text;     // in ASCII: ϑ₀ and th_0 are both th0
  std::uint64_t number = 0;  // UINT64_MAX if the digits exceed it
  Place place;
};

// Takes the characters that people paste, and skips spaces and comments. The texts of tokens live
// as long as the lexer and its source.
class Lexer {
 public:
  explicit Lexer(std::string_view source);

  const Token& peek() const { return token_; }
  void advance();

  // The offset just past the last token that was taken.
  std::size_t taken() const { return taken_; }

  bool accept(char kind) {
    if (token_.kind != kind) return false;
    advance();
    return true;
  }

  // Takes a token of the kind, or rejects with "expected WHAT, found ...".
  Token expect(char kind, std::string_view what);
  [[noreturn]] void expected(std::string_view what) const;

 private:
  void scan_number();
  void scan_name();
  void scan_index(std::string name);
  bool scan_unicode();

  std::string_view source_;
  std::size_t at_ = 0;
  std::size_t taken_ = 0;
  Token token_;
  std::forward_list<std::string> respelled_;
};

// Whether the text has nothing but spaces and comments.
bool is_blank(std::string_view text);

// Whether the lexer reads the text as one name, unchanged.
bool is_name(std::string_view text);

}  // namespace dilator::detail
