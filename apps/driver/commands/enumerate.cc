#include "commands/commands.h"

namespace dilator::driver {

int run_enumerate(Invocation& call) {
  const Order order = order_of(call.shift_order());
  call.expect_no_more();
  call.print_all(order, take(order.enumerate(call.count("--size"))));
  return kAnswered;
}

}  // namespace dilator::driver
