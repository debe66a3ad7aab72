#include "commands/commands.h"
#include "commands/ordinal_text.h"
#include "input/lines.h"

namespace dilator::driver {
namespace {

// The first `;` that is not LaTeX's space `\;`.
std::size_t find_semicolon(std::string_view text) {
  std::size_t at = text.find(';');
  while (at != std::string_view::npos && at > 0 && text[at - 1] == '\\')
    at = text.find(';', at + 1);
  return at;
}

void calculate(const Text& text, const Limits& limits, Output& out) {
  const std::size_t middle = find_semicolon(text.part);
  if (const std::size_t sign = text.part.find_first_of("<=>"); sign != std::string_view::npos) {
    refuse("to compare two ordinals, write `A ; B`", text.with(text.part.substr(sign, 1)));
  }
  const Ordinal a = read_ordinal(text.with(text.part.substr(0, middle)), limits);
  if (middle == std::string_view::npos) return write_ordinal(a, limits, out);
  const Ordinal b = read_ordinal(text.with(text.part.substr(middle + 1)), limits);
  const std::string_view sign = out.show(a == b  ? Relation::kEqual
                                         : a < b ? Relation::kLess
                                                 : Relation::kGreater);
  out.formula(sign, {{"relation", sign}});
}

}  // namespace

int run_calc(Invocation& call) {
  return answer_each(call, [&] {
    return [&call](const Text& line, Output& out) {
      calculate(without_ordinal_comment(line, call.limits), call.limits, out);
    };
  });
}

}  // namespace dilator::driver
