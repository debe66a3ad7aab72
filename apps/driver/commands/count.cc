#include "commands/commands.h"

namespace dilator::driver {

int run_count(Invocation& call) {
  const Order order = order_of(call.shift_order());
  call.expect_no_more();
  std::uint64_t size = 0;
  for (const std::string& count : take(order.count(call.count("--size")))) {
    ++size;
    call.out.formula(cat(size, call.out.pick(" ", " ", " \\quad "), count),
                     {{"size", size}, {"count", count}});
    call.flush_if_full();
  }
  return kAnswered;
}

}  // namespace dilator::driver
