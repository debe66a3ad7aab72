
#include "commands/commands.h"
#include "input/line_reader.h"
#include "scripts/interpreter.h"
#include "terminal.h"

namespace dilator::driver {

int run_file(Invocation& call, const std::string& path, bool keeps_going) {
  Interpreter interpreter(call);
  LineReader reader(path, call.limits.input);
  call.session.folder = std::filesystem::path(path).parent_path();
  const bool colour = has_colour(Stream::kOutput) && call.out.format() != Format::kLatex;
  int worst = kAnswered;
  while (const auto line = reader.next()) {
    stop_if_interrupted();
    if (call.has("--echo")) {
      const bool is_comment = is_blank(*line);
      const std::string text = call.out.words(cat(is_comment ? "" : "> ", *line));
      call.out.remark(colour ? cat(is_comment ? "\033[2m" : "\033[1m", text, "\033[0m") : text);
      call.flush();
    }
    worst = std::max(worst, interpreter.execute({reader.name(), reader.line_number(), *line}));
    if (interpreter.has_quit() || worst == kInterrupted || (worst != kAnswered && !keeps_going))
      break;
  }
  return worst;
}

int run_script(Invocation& call) {
  const std::string path(call.shift("SCRIPT").part);
  call.expect_no_more();
  return run_file(call, path, call.has("--keep-going"));
}

}  // namespace dilator::driver
