// support and normal-form.
#include <absl/strings/str_join.h>

#include "commands/commands.h"
#include "input/lines.h"

namespace dilator::driver {
namespace {

std::vector<std::string> show_all(const Output& out, const Order& order,
                                  const std::vector<Element>& elements) {
  std::vector<std::string> texts;
  texts.reserve(elements.size());
  for (const Element element : elements) texts.push_back(out.show(order, element));
  return texts;
}

std::string show_set(const Output& out, const std::vector<std::string>& texts) {
  return cat(out.pick("{", "{", "\\{"), absl::StrJoin(texts, ", "), out.pick("}", "}", "\\}"));
}

// Calls answer(X, D(X), element, out) for each element.
template <class Answer>
int answer_over(Invocation& call, const Answer& answer) {
  const Text dilator = call.shift("DILATOR");
  const std::vector<Expression> parts = call.expressions({dilator, call.text("--over")});
  return answer_each(call, [&] {
    const Order x = order_of(parts[1]);
    return [&answer, x, order = take(parts[0].apply(x))](const Text& text, Output& out) {
      answer(x, order, parse_element(order, text), out);
    };
  });
}

}  // namespace

int run_support(Invocation& call) {
  return answer_over(call, [](const Order& x, const Order& order, Element element, Output& out) {
    const std::vector<std::string> points = show_all(out, x, take(order.support(element)));
    out.formula(show_set(out, points), {{"support", std::span(points)}});
  });
}

int run_normal_form(Invocation& call) {
  return answer_over(call, [](const Order& x, const Order& order, Element element, Output& out) {
    const NormalForm form = take(order.normal_form(element));
    const std::vector<std::string> points = show_all(out, x, form.support);
    const std::string shape = out.show(form.order, form.shape);
    out.formula(cat(show_set(out, points), " ; ", shape),
                {{"support", std::span(points)}, {"element", shape}});
  });
}

}  // namespace dilator::driver
