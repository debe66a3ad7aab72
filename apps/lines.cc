#include "lines.h"

#include <future>

#include "core/lexer.h"
#include "line_reader.h"

namespace dilator::driver {
namespace {

// Null if the elements are operands.
std::unique_ptr<LineReader> open_input(const Invocation& call) {
  if (!call.operands.empty()) {
    if (call.has("--input")) throw Failure("give elements as arguments or with --input, not both");
    return nullptr;
  }
  if (!call.has("--input") && call.session.in_script)
    throw Failure("give some elements, or a file with --input");
  const std::string path = call.has("--input") ? std::string(call.text("--input").part) : "-";
  return std::make_unique<LineReader>(path == "-" ? path : call.session.resolve(path),
                                      call.limits.input);
}

// Calls `use` with the line, or with its element if it is a line of JSON output.
template <class Use>
auto with_element(const Text& line, const Use& use) {
  if (!line.part.starts_with("{\"")) return use(line);
  const std::string element = element_in_json(line);
  return use(Text{line.origin, line.line, element});
}

bool is_survivable(const Invocation& call, const Failure& failure) {
  return call.has("--keep-going") && failure.exit_code != kInterrupted;
}

// Some lines, and then their results with the failures between them.
class Block {
 public:
  // Takes the lines that have arrived, and waits for one only if `wait` is set.
  bool fill(LineReader& reader, bool wait) {
    constexpr std::size_t kBytes = 1U << 17U;
    try {
      while (text_.size() < kBytes && ((wait && lines_.empty()) || reader.is_ready())) {
        const auto line = reader.next();
        if (!line) return false;
        if (detail::is_blank(*line)) continue;
        lines_.push_back({reader.line_number(), text_.size(), line->size()});
        text_ += *line;
      }
    } catch (const Failure& failure) {
      unreadable_ = failure;
      return false;
    }
    return true;
  }

  void answer(const Invocation& call, const std::string& origin,
              const std::function<Answerer()>& make) {
    if (lines_.empty()) return;
    const Answerer answerer = make();
    Output out(call.out.format());
    for (const auto& [number, start, length] : lines_) {
      const Text line{origin, number, std::string_view(text_).substr(start, length)};
      try {
        out.input_line = number;
        with_element(line, [&](const Text& text) { answerer(text, out); });
      } catch (Failure& failure) {
        if (failure.column == 0 && failure.exit_code != kInterrupted) failure.at(line);
        failures_.emplace_back(std::exchange(out.buffer, {}), failure);
        if (!is_survivable(call, failure)) return;
      }
    }
    results_ = std::move(out.buffer);
  }

  // Returns false if a line has failed.
  bool deliver(Invocation& call) const {
    for (const auto& [results, failure] : failures_) {
      call.out.buffer += results;
      if (!is_survivable(call, failure)) throw Failure(failure);
      call.report(failure);
    }
    call.out.buffer += results_;
    call.flush();
    if (unreadable_) throw Failure(*unreadable_);
    return failures_.empty();
  }

 private:
  struct Line {
    std::size_t number;
    std::size_t start;
    std::size_t length;
  };

  std::string text_;
  std::vector<Line> lines_;
  std::vector<std::pair<std::string, Failure>> failures_;  // each with the results before it
  std::string results_;
  std::optional<Failure> unreadable_;
};

}  // namespace

std::string_view without_comment(std::string_view line) { return line.substr(0, line.find('#')); }

int answer_each(Invocation& call, const std::function<Answerer()>& make) {
  const Answerer first = make();  // so that a bad expression is reported even with no input
  if (!call.operands.empty()) {
    return visit_each(call, [&](const Text& text) {
      first(text, call.out);
      return true;
    });
  }
  const auto reader = open_input(call);
  const std::uint32_t jobs = call.jobs(1);
  int exit_code = kAnswered;
  for (bool more = true; more;) {
    std::vector<Block> blocks;
    while (more && blocks.size() < jobs && (blocks.empty() || reader->is_ready())) {
      const bool wait = blocks.empty();
      more = blocks.emplace_back().fill(*reader, wait);
    }
    std::vector<std::future<void>> running;
    running.reserve(blocks.size());
    for (Block& block : blocks) {
      running.push_back(
          std::async(&block == blocks.data() ? std::launch::deferred : std::launch::async,
                     [&] { block.answer(call, reader->name(), make); }));
    }
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      running[i].get();
      if (!blocks[i].deliver(call)) exit_code = kRefused;
    }
  }
  return exit_code;
}

int visit_each(Invocation& call, const std::function<bool(const Text&)>& visit) {
  int exit_code = kAnswered;
  const auto attempt = [&](const Text& text) {
    try {
      return with_element(text, visit);
    } catch (Failure& failure) {
      if (failure.column == 0 && failure.exit_code != kInterrupted) failure.at(text);
      if (std::error_code error;
          text.line == 0 && std::filesystem::is_regular_file(text.part, error)) {
        failure.message += "; to read a file, use --input";
      }
      if (!is_survivable(call, failure)) throw;
      call.report(failure);
      exit_code = kRefused;
      return true;
    }
  };
  if (const auto reader = open_input(call)) {
    while (const auto line = reader->next()) {
      if (!detail::is_blank(*line) && !attempt({reader->name(), reader->line_number(), *line}))
        break;
    }
  }
  for (const Text& operand : call.operands) {
    if (!attempt(operand)) break;
  }
  return exit_code;
}

}  // namespace dilator::driver
