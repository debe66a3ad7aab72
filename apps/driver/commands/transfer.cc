#include "dilator/transfer.h"

#include "commands/commands.h"
#include "input/lines.h"

namespace dilator::driver {

int run_transfer(Invocation& call) {
  const Expression expression = call.shift_order();
  const bool inverse = call.has("--inverse");
  return answer_each(call, [&] {
    return [inverse, nu = take(Transfer::from(order_of(expression)))](const Text& text,
                                                                      Output& out) {
      if (!inverse) return out.element(nu.target(), take(nu(parse_element(nu.source(), text))));
      const std::optional<Element> preimage = take(nu.preimage(parse_element(nu.target(), text)));
      if (preimage) return out.element(nu.source(), *preimage);
      out.line("none", {{"element", nullptr}});
    };
  });
}

}  // namespace dilator::driver
