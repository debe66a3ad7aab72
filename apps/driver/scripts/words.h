// Splitting a statement into words.
#pragma once

#include <vector>

#include "output/output.h"

namespace dilator::driver {

// Words end at spaces outside brackets and quoted names, so `f(a, "b c")` needs no more quotes. A
// word that begins with a quote runs to the next one and loses both, unless it is a quoted name
// with arguments. Outside all those, a # begins a comment.
std::vector<Text> split_words(const Text& statement);

// The text from the first of some words to the last, without the quotes of a single word.
Text span_of(std::span<const Text> words);

// Each `$NAME` in a word, with its sign. A quoted name has none, unless `in_names` is set.
std::vector<std::string_view> references_in(std::string_view word, bool in_names = false);

// A result in that format without the spaces that do not matter, for comparing.
std::string squeezed(std::string_view text, Format format);

}  // namespace dilator::driver
