// parse, sort, enumerate, count and good-pair.
#include "commands/commands.h"
#include "dilator/good_pair.h"
#include "lines.h"

namespace dilator::driver {
namespace {

void print_all(Invocation& call, const Order& order, const std::vector<Element>& elements) {
  for (const Element element : elements) {
    call.out.element(order, element);
    call.flush_if_full();
  }
}

}  // namespace

int run_parse(Invocation& call) {
  const Expression expression = call.shift_order();
  return answer_each(call, [&] {
    return [order = order_of(expression)](const Text& text, Output& out) {
      out.element(order, parse_element(order, text));
    };
  });
}

int run_sort(Invocation& call) {
  const Order order = order_of(call.shift_order());
  take(order.sort({}));  // refuses a partial order before any input is read
  std::vector<Element> elements;
  const int exit_code = visit_each(call, [&](const Text& text) {
    elements.push_back(parse_element(order, text));
    return true;
  });
  print_all(call, order, take(order.sort(elements)));
  return exit_code;
}

int run_enumerate(Invocation& call) {
  const Order order = order_of(call.shift_order());
  call.expect_no_more();
  print_all(call, order, take(order.enumerate(call.count("--size"))));
  return kAnswered;
}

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
