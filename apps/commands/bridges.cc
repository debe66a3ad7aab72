// transfer, convert and ordinal.
#include "commands/commands.h"
#include "dilator/morphism.h"
#include "dilator/ordinals.h"
#include "dilator/transfer.h"
#include "lines.h"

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

int run_convert(Invocation& call) {
  const Expression from = call.shift_order("FROM");
  const Expression to = call.shift_order("TO");
  return answer_each(call, [&] {
    return [map = take(isomorphism(order_of(from), order_of(to)))](const Text& text, Output& out) {
      out.element(map.target(), take(map(parse_element(map.source(), text))));
    };
  });
}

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
