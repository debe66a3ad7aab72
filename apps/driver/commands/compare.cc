#include <array>

#include "commands/commands.h"
#include "dilator/explain.h"
#include "input/lines.h"

namespace dilator::driver {
namespace {

// Prints a derivation as an outline. A step that has been given is referred to by its number.
void print_outline(const Explanation& explanation, Output& out) {
  constexpr std::size_t kDeepestIndent = 40;
  std::vector<std::size_t> numbers(explanation.steps.size(), 0);
  std::size_t given = 0;
  std::vector<std::pair<std::size_t, std::size_t>> pending = {{0, 0}};
  if (explanation.relation == Relation::kIncomparable) pending.insert(pending.begin(), {1, 0});
  while (!pending.empty()) {
    const auto [index, depth] = pending.back();
    pending.pop_back();
    const Step& step = explanation.steps[index];
    const std::size_t indent = std::min(depth, kDeepestIndent);
    const std::string lead = out.format() == Format::kLatex
                                 ? cat("\\par\\noindent\\hspace*{", indent, "em}")
                                 : std::string(2 * indent, ' ');
    if (numbers[index] != 0) {
      out.remark(cat(lead, "see (", numbers[index], ")"));
      continue;
    }
    numbers[index] = ++given;
    const std::array signs = {" = ", " < ", out.pick(" !<= ", " ≰ ", " \\not\\le ")};
    out.remark(
        cat(lead, "(", given, ") ",
            out.math(cat(step.left, signs.at(static_cast<std::size_t>(step.claim)), step.right)),
            out.pick("   ", "   ", "\\quad "),
            out.words(cat("[", step.clause, "]", step.cut ? " ..." : ""))));
    for (auto premise = step.premises.rbegin(); premise != step.premises.rend(); ++premise) {
      pending.emplace_back(*premise, depth + 1);
    }
  }
}

void print_steps(const Explanation& explanation, Output& out) {
  constexpr std::array<std::string_view, 3> kClaims = {"=", "<", "!<="};
  for (std::size_t index = 0; index < explanation.steps.size(); ++index) {
    const Step& step = explanation.steps[index];
    out.line("", {{"step", index},
                  {"left", step.left},
                  {"claim", kClaims.at(static_cast<std::size_t>(step.claim))},
                  {"right", step.right},
                  {"clause", step.clause},
                  {"premises", std::span(step.premises)},
                  {"cut", step.cut}});
  }
}

}  // namespace

int run_compare(Invocation& call) {
  constexpr std::uint32_t kDefaultDepth = 12;
  const Expression expression = call.shift_order();
  const bool explains = call.has("--explain") || call.has("--depth");
  const std::uint32_t depth = call.count("--depth", kDefaultDepth);
  const auto answer = [=](const Order& order, const Text& left, const Text& right, Output& out) {
    const Element a = parse_element(order, left);
    const Element b = parse_element(order, right);
    const Explanation explanation = explains ? take(explain(order, a, b, depth, out.notation()))
                                             : Explanation{take(order.compare(a, b)), {}};
    const std::string_view sign = out.show(explanation.relation);
    out.formula(sign, {{"relation", sign}});
    if (explains) (out.format() == Format::kJson ? print_steps : print_outline)(explanation, out);
  };

  const std::vector<Text>& given = call.operands;
  if (given.size() == 2 && given[0].part.find(';') == std::string_view::npos &&
      !call.has("--input")) {
    answer(order_of(expression), given[0], given[1], call.out);
    return kAnswered;
  }
  return answer_each(call, [&] {
    return [&answer, order = order_of(expression)](const Text& text, Output& out) {
      const std::size_t middle = text.part.substr(0, text.part.find('#')).find(';');
      if (middle == std::string_view::npos) refuse("expected two elements, as in `A ; B`", text);
      answer(order, text.with(text.part.substr(0, middle)), text.with(text.part.substr(middle + 1)),
             out);
    };
  });
}

}  // namespace dilator::driver
