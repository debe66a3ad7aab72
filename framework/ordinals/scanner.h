// The tokens of ordinals, in the spellings that people paste: ASCII, Python, Unicode and LaTeX.
#pragma once

#include <string>
#include <string_view>

#include "dilator/basics.h"

namespace dilator::detail {

class OrdinalScanner {
 public:
  // The kind of punctuation is its ASCII character. `#` is the natural sum.
  static constexpr char kStop = '\0';
  static constexpr char kDigits = '0';
  static constexpr char kSubscript = 'v';    // digits such as ₂
  static constexpr char kSuperscript = 'A';  // digits such as ²
  static constexpr char kWord = 'a';
  static constexpr char kNaturalProduct = '@';

  explicit OrdinalScanner(std::string_view source);

  char kind() const { return kind_; }
  // Digits without leading zeros, or a word. A Greek letter comes as its name: "omega", "Gamma".
  const std::string& text() const { return text_; }
  Place place() const { return {start_, at_ - start_}; }
  // From an earlier offset to the end of the last token that was taken.
  Place since(std::size_t offset) const { return {offset, taken_ - offset}; }

  void advance();
  bool accept(char kind);
  void expect(char kind, std::string_view what);
  [[noreturn]] void expected(std::string_view what) const;

 private:
  bool scan();
  bool scan_digits(char kind, std::u32string_view digits);
  bool scan_command();
  void scan_word();

  std::string_view source_;
  std::size_t taken_ = 0;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
  char kind_ = kStop;
  std::string text_;
};

}  // namespace dilator::detail
