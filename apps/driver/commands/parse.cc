#include "commands/commands.h"
#include "input/lines.h"

namespace dilator::driver {

int run_parse(Invocation& call) {
  const Expression expression = call.shift_order();
  return answer_each(call, [&] {
    return [order = order_of(expression)](const Text& text, Output& out) {
      out.element(order, parse_element(order, text));
    };
  });
}

}  // namespace dilator::driver
