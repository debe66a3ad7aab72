// The characters beyond ASCII that input may use.
#pragma once

#include <cstddef>
#include <string_view>

namespace dilator::detail {

struct Character {
  char32_t code = 0;
  std::size_t length = 0;  // 0 if the bytes are not UTF-8
};

Character first_character(std::string_view text);

// Spaces of any width, the zero-width ones and the byte-order mark included.
bool is_space(char32_t code);

// The ASCII character that a typographic one stands for, or 0.
char plain_character(char32_t code);

}  // namespace dilator::detail
