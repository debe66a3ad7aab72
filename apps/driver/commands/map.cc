#include "commands/commands.h"
#include "dilator/morphism.h"
#include "input/lines.h"

namespace dilator::driver {

int run_map(Invocation& call) {
  const Text dilator = call.shift("DILATOR");
  const std::vector<Expression> parts =
      call.expressions({dilator, call.text("--from"), call.text("--to")});
  const Text values = call.text("--by");
  return answer_each(call, [&] {
    const Morphism f =
        take(Morphism::parse(order_of(parts[1]), order_of(parts[2]), values.part), &values);
    const Morphism lifted =
        take(f.lift(take(parts[0].apply(f.source())), take(parts[0].apply(f.target()))));
    return [lifted](const Text& text, Output& out) {
      out.element(lifted.target(), take(lifted(parse_element(lifted.source(), text))));
    };
  });
}

}  // namespace dilator::driver
