#include "commands/commands.h"

namespace dilator::driver {

std::vector<Command> ordinal_commands() {
  const Option jobs = {"--jobs", "N", "Work on N cores, or with 0 on all"};
  // clang-format off
  return {
      {"ordinal", "ORDER [E...]", "Print each element's ordinal value",
       "ordinal 'OT0[2]' 'th0(th1(0, 0), 0)'", run_ordinal,
       {{"--inverse", nullptr, "Take ordinals, and print their elements"},
        {"--type", nullptr, "Print the order type, or the maximal one of a partial order"},
        {"--explain", nullptr, "Show how each value or the type comes about"},
        {"--depth", "N", "Stop the explanation N steps down (default 12)"}, jobs}, true},
      {"calc", "[ORDINAL...]", "Print each ordinal's normal form, or compare A ; B",
       "calc '(w + 1)^2' 'e0 ; w^w^w'", run_calc, {jobs}, true},
      {"fundamental", "LIMIT", "Print the start of a fundamental sequence",
       "fundamental e0 --terms 4", run_fundamental,
       {{"--terms", "N", "Print the members 0 to N - 1 (default 5)"},
        {"--in", "ORDER", "Take and print elements of this order"}}},
      {"trace", "DILATOR", "List the elements of each D(n) that use all n points",
       "trace 'bh(X*X)' --size 3", run_trace, {{"--size", "N", "The largest size"}}},
  };
  // clang-format on
}

}  // namespace dilator::driver
