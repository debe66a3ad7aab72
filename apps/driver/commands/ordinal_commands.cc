#include "commands/commands.h"

namespace dilator::driver {

std::vector<Command> ordinal_commands() {
  const Option jobs = {"--jobs", "N", "Work on N cores, or with 0 on all"};
  // clang-format off
  return {
      {"ordinal", "ORDER [E...]", "Print each element's ordinal value",
       "ordinal 'OT0[2]' 'th0(th1(0, 0), 0)'", run_ordinal,
       {{"--inverse", nullptr, "Take ordinals, and print their elements"},
        {"--type", nullptr, "Print the order type"}, jobs}, true},
  };
  // clang-format on
}

}  // namespace dilator::driver
