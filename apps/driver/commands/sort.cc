#include "commands/commands.h"
#include "input/lines.h"

namespace dilator::driver {

int run_sort(Invocation& call) {
  const Order order = order_of(call.shift_order());
  take(order.sort({}));  // refuses a partial order before any input is read
  std::vector<Element> elements;
  const int exit_code = visit_each(call, [&](const Text& text) {
    elements.push_back(parse_element(order, text));
    return true;
  });
  call.print_all(order, take(order.sort(elements)));
  return exit_code;
}

}  // namespace dilator::driver
