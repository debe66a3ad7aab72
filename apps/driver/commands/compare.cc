#include <array>

#include "commands/commands.h"
#include "dilator/explain.h"
#include "input/lines.h"
#include "scripts/named_terms.h"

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

Explanation explain_in(const Order& order, Element a, Element b, std::uint32_t depth,
                       Notation notation) {
  return take(explain(order, a, b, depth, notation));
}

Explanation explain_in(const OpenTerms& terms, Element a, Element b, std::uint32_t depth,
                       Notation notation) {
  return take(terms.explain(a, b, depth, notation));
}

// The two sides of `A ; B` or `A -> B`.
std::pair<Text, Text> sides_of(const Text& given) {
  // The sign may be within a $NAME.
  const bool is_hidden = given.names != nullptr && !find_separator(given.part, given.notation);
  const Text line = is_hidden ? pasted(given) : given;
  const std::optional<Place> sign = find_separator(line.part, line.notation);
  if (!sign) refuse("expected two elements, as in `A ; B` or `A -> B`", line);
  return {line.with(line.part.substr(0, sign->offset)),
          line.with(line.part.substr(sign->offset + sign->length))};
}

// The operands, if they are one pair: `A B`, or three words such as `A -> B`.
std::optional<std::pair<Text, Text>> single_pair(const Invocation& call) {
  const std::vector<Text>& given = call.operands;
  if (call.has("--input") || given.empty() || find_separator(given[0].part, call.read_notation))
    return std::nullopt;
  if (given.size() == 2) return {{given[0], given[1]}};
  if (given.size() == 3 && (given[1].part == "->" || given[1].part == ";" || given[1].part == "→"))
    return {{given[0], given[2]}};
  return std::nullopt;
}

// `make_terms` gives an Order or OpenTerms.
template <class MakeTerms>
int compare_all(Invocation& call, const MakeTerms& make_terms) {
  constexpr std::uint32_t kDefaultDepth = 12;
  const bool explains = call.has("--explain") || call.has("--depth");
  const std::uint32_t depth = call.count("--depth", kDefaultDepth);
  const auto answer = [=](const auto& terms, const std::pair<Text, Text>& sides, Output& out) {
    const Element a = parse_element(terms, sides.first);
    const Element b = parse_element(terms, sides.second);
    const Explanation explanation = explains ? explain_in(terms, a, b, depth, out.notation())
                                             : Explanation{take(terms.compare(a, b)), {}};
    const std::string_view sign = out.show(explanation.relation);
    out.formula(sign, {{"relation", sign}});
    if (explains) (out.format() == Format::kJson ? print_steps : print_outline)(explanation, out);
  };
  if (const auto pair = single_pair(call)) {
    answer(make_terms(), *pair, call.out);
    return kAnswered;
  }
  return answer_each(call, [&] {
    return [&answer, terms = make_terms()](const Text& line, Output& out) {
      answer(terms, sides_of(line), out);
    };
  });
}

}  // namespace

int run_compare(Invocation& call) {
  const Expression expression = call.shift_order();
  if (!call.has("--variables")) return compare_all(call, [&] { return order_of(expression); });
  const Text names = call.text("--variables");
  const std::vector<std::string> variables = take(OpenTerms::read_variables(names.part), &names);
  return compare_all(call, [&] { return take(OpenTerms::of(order_of(expression), variables)); });
}

}  // namespace dilator::driver
