// Splitting a statement into words.
#pragma once

#include <vector>

#include "failure.h"

namespace dilator::driver {

// Words end at spaces outside brackets, so `f(a, b)` needs no quotes. A word that begins with a
// quote runs to the next one. A # begins a comment.
std::vector<Text> split_words(const Text& statement);

// The text with spaces only where they part two words or numbers, for comparing results.
std::string squeezed(std::string_view text);

}  // namespace dilator::driver
