#include "input/lines.h"

#include <chrono>
#include <future>

#include "input/line_reader.h"
#include "terms/lexer.h"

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

  bool is_answered() const { return next_ == lines_.size(); }

  // Answers the next lines. It pauses once the results are large, so that short lines with long
  // answers take no more memory than others, and if `promptly` also once they are overdue.
  void answer(const Invocation& call, const std::string& origin,
              const std::function<Answerer()>& make, bool promptly) {
    constexpr std::size_t kLarge = 1U << 20U;
    if (is_answered()) return;
    const Answerer answerer = make();
    const auto due = std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
    Output out(call.out.format());
    for (std::size_t set_aside = 0; !is_answered() && set_aside + out.buffer.size() < kLarge;) {
      const auto [number, start, length] = lines_[next_++];
      const std::string_view whole = std::string_view(text_).substr(start, length);
      const Text line{origin, number, whole, whole, true};
      try {
        out.input_line = number;
        with_element(line, [&](const Text& text) { answerer(text, out); });
      } catch (Failure& failure) {
        if (failure.column == 0 && failure.exit_code != kInterrupted) failure.at(line);
        set_aside += out.buffer.size();
        failures_.emplace_back(std::exchange(out.buffer, {}), failure);
        if (!is_survivable(call, failure)) return;
      }
      if (promptly && std::chrono::steady_clock::now() > due) break;
    }
    results_ = std::move(out.buffer);
  }

  // Returns false if a line has failed.
  bool deliver(Invocation& call) {
    const auto failures = std::exchange(failures_, {});
    for (const auto& [results, failure] : failures) {
      call.out.buffer += results;
      if (!is_survivable(call, failure)) throw Failure(failure);
      call.report(failure);
    }
    call.out.buffer += std::exchange(results_, {});
    call.flush();
    if (is_answered() && unreadable_) throw Failure(*unreadable_);
    return failures.empty();
  }

 private:
  struct Line {
    std::size_t number;
    std::size_t start;
    std::size_t length;
  };

  std::string text_;
  std::vector<Line> lines_;
  std::size_t next_ = 0;
  std::vector<std::pair<std::string, Failure>> failures_;  // each with the results before it
  std::string results_;
  std::optional<Failure> unreadable_;
};

}  // namespace

std::string_view without_comment(std::string_view line) { return line.substr(0, line.find('#')); }

Commented split_comment(const Text& text) {
  const std::string_view content = text.may_have_comment ? without_comment(text.part) : text.part;
  if (content.size() == text.part.size()) return {text, std::nullopt};
  return {text.with(content), text.with(text.part.substr(content.size() + 1))};
}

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
    std::vector<std::future<void>> running(blocks.size());
    for (std::size_t i = 1; i < blocks.size(); ++i) {
      running[i] = std::async(std::launch::async,
                              [&, i] { blocks[i].answer(call, reader->name(), make, false); });
    }
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      if (running[i].valid()) running[i].get();
      for (;; blocks[i].answer(call, reader->name(), make, true)) {
        if (!blocks[i].deliver(call)) exit_code = kRefused;
        if (blocks[i].is_answered()) break;
      }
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
      if (!detail::is_blank(*line) &&
          !attempt({reader->name(), reader->line_number(), *line, *line, true}))
        break;
    }
  }
  for (const Text& operand : call.operands) {
    if (!attempt(operand)) break;
  }
  return exit_code;
}

}  // namespace dilator::driver
