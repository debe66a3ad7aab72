#include "dilator/good_pair.h"

#include "commands/commands.h"
#include "input/lines.h"

namespace dilator::driver {

int run_good_pair(Invocation& call) {
  const Order order = order_of(call.shift_order());
  GoodPairFinder finder(order);
  std::vector<std::size_t> positions;  // of the elements in the input, where a bad line counts too
  std::size_t position = 0;
  std::optional<GoodPair> found;
  const int exit_code = visit_each(call, [&](const Text& text) {
    ++position;
    found = take(finder.add(parse_element(order, text)));
    positions.push_back(position - 1);
    return !found;
  });
  Output& out = call.out;
  if (found) {
    const std::size_t i = positions[found->earlier];
    const std::size_t j = positions[found->later];
    out.formula(cat(i, out.pick(" ", " ", " \\quad "), j), {{"good", true}, {"i", i}, {"j", j}});
  } else {
    out.line("bad", {{"good", false}});
  }
  return exit_code;
}

}  // namespace dilator::driver
