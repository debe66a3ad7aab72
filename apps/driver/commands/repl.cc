
#include "commands/commands.h"
#include "scripts/interpreter.h"
#include "scripts/prompt.h"
#include "terminal.h"

namespace dilator::driver {

int run_repl(Invocation& call) {
  call.expect_no_more();
  if (!is_terminal(Stream::kInput)) return run_file(call, "-", true);
  Interpreter interpreter(call);
  Prompt prompt([&](std::string_view previous) { return interpreter.vocabulary(previous); });
  write_error(cat("Dilator ", version(), ". Try `help`. Tab completes, and Ctrl-D leaves.\n"));
  for (std::size_t number = 1; !interpreter.has_quit(); ++number) {
    clear_progress();
    forget_interrupt();
    const std::optional<std::string> line = prompt.read();
    if (!line) break;
    begin_work();
    interpreter.execute({"<prompt>", number, *line});
  }
  return kAnswered;
}

}  // namespace dilator::driver
