#include "commands/commands.h"
#include "dilator/morphism.h"
#include "input/lines.h"

namespace dilator::driver {

int run_convert(Invocation& call) {
  const Expression from = call.shift_order("FROM");
  const Expression to = call.shift_order("TO");
  return answer_each(call, [&] {
    return [map = take(isomorphism(order_of(from), order_of(to)))](const Text& text, Output& out) {
      out.element(map.target(), take(map(parse_element(map.source(), text))));
    };
  });
}

}  // namespace dilator::driver
