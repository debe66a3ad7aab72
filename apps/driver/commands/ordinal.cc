#include "commands/commands.h"
#include "dilator/ordinals.h"
#include "input/lines.h"

namespace dilator::driver {

int run_ordinal(Invocation& call) {
  const Expression expression = call.shift_order();
  const bool inverse = call.has("--inverse");
  if (call.has("--type")) {
    if (inverse || call.has("--input"))
      throw Failure("--type goes with neither --inverse nor --input");
    call.expect_no_more();
    const std::string type =
        take(take(Ordinals::of(order_of(expression))).type(call.out.notation()));
    call.out.formula(type, {{"ordinal", type}});
    return kAnswered;
  }
  return answer_each(call, [&] {
    const Order order = order_of(expression);
    return [inverse, order, ordinals = take(Ordinals::of(order))](const Text& text, Output& out) {
      if (inverse) return out.element(order, take(ordinals.element_at(text.part), &text));
      const std::string value = take(ordinals.value(parse_element(order, text), out.notation()));
      out.formula(value, {{"ordinal", value}});
    };
  });
}

}  // namespace dilator::driver
