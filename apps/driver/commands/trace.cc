#include "dilator/trace.h"

#include "commands/commands.h"

namespace dilator::driver {

int run_trace(Invocation& call) {
  const Expression dilator = call.expression(call.shift("DILATOR"));
  call.expect_no_more();
  for (const TracePart& part : take(trace(dilator, call.count("--size")))) {
    for (const Element element : part.elements) {
      const std::string text = call.out.show(part.order, element);
      call.out.formula(cat(part.points, " ; ", text),
                       {{"points", std::uint64_t{part.points}}, {"element", text}});
      call.flush_if_full();
    }
  }
  return kAnswered;
}

}  // namespace dilator::driver
