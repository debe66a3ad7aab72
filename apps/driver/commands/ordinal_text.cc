#include "commands/ordinal_text.h"

#include "input/lines.h"

namespace dilator::driver {

Text without_ordinal_comment(const Text& line, const Limits& limits) {
  const auto [content, comment] = split_comment(line);
  if (comment && Ordinal::parse(comment->part, limits).ok()) {
    warn("in a file `#` starts a comment, so this ordinal is left out; the natural sum is `⊕`",
         *comment);
  }
  return content;
}

Ordinal read_ordinal(const Text& text, const Limits& limits) {
  return take(Ordinal::parse(text.part, limits), &text);
}

void write_ordinal(const Ordinal& ordinal, const Limits& limits, Output& out) {
  const std::string text = take(ordinal.text(out.notation(), limits));
  out.formula(text, {{"ordinal", text}});
}

}  // namespace dilator::driver
