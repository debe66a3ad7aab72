// Lines in batches, for the commands whose jobs need more than one line at a time. An order belongs
// to one thread, so each job has its own, and only text passes between them.
#pragma once

#include <absl/functional/function_ref.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "command.h"

namespace dilator::driver {

// Copies of some lines of one input.
class Batch {
 public:
  static constexpr std::size_t kFull = 3U << 20U;  // bytes

  void add(const Text& text);
  Text operator[](std::size_t index) const;
  std::size_t size() const { return lines_.size(); }
  std::size_t bytes() const { return text_.size(); }

 private:
  struct Line {
    std::size_t end;
    std::size_t number;
    Notation notation;
    bool may_have_comment;
  };

  std::string origin_;
  std::string text_;
  std::vector<Line> lines_;
};

// The jobs that are worth starting: no more than can run at once, and one for operands.
std::size_t useful_jobs(const Invocation& call);

// Passes on the input whenever much of it has come or no more is ready, until `use` returns false.
// Returns the exit code.
int visit_batches(Invocation& call, const std::function<bool(Batch)>& use);

// Runs work(0) on this thread and the others beside it. Throws what the first of them has thrown.
void run_jobs(std::size_t jobs, absl::FunctionRef<void(std::size_t)> work);

// Calls `use` with the line. Returns its failure, with a place, if it has one.
std::optional<Failure> try_line(const Text& line, absl::FunctionRef<void(const Text&)> use);

// Reports the failure of one line if the command goes on after it, and throws it otherwise.
void survive(Invocation& call, const Failure& failure);

}  // namespace dilator::driver
