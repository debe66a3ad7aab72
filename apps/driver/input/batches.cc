#include "input/batches.h"

#include <algorithm>
#include <future>
#include <thread>
#include <utility>

#include "input/lines.h"
#include "input/pipeline.h"

namespace dilator::driver {

void Batch::add(const Text& text) {
  if (lines_.empty()) origin_ = text.origin;
  // One that has come so far will mostly fill up, and fresh memory is slow.
  constexpr std::size_t kWellBegun = kFull / 32;
  if (text_.size() > kWellBegun) text_.reserve(kFull + kWellBegun);
  text_ += text.part;
  lines_.push_back({text_.size(), text.line, text.notation, text.may_have_comment});
}

Text Batch::operator[](std::size_t index) const {
  const Line& line = lines_[index];
  const std::size_t start = index == 0 ? 0 : lines_[index - 1].end;
  const std::string_view whole = std::string_view(text_).substr(start, line.end - start);
  return {origin_, line.number, whole, whole, line.may_have_comment, line.notation};
}

std::size_t useful_jobs(const Invocation& call) {
  const std::uint32_t jobs = call.jobs(1);
  if (!call.operands.empty()) return 1;
  return std::min(jobs, std::max(2U, std::thread::hardware_concurrency()));
}

int visit_batches(Invocation& call, const std::function<bool(Batch)>& use) {
  Batch batch;
  const auto catch_up = [&] { return batch.size() == 0 || use(std::exchange(batch, {})); };
  const auto gather = [&](const Text& text) {
    batch.add(text);
    return batch.bytes() < Batch::kFull || catch_up();
  };
  const int exit_code = visit_each(call, gather, catch_up);
  catch_up();
  return exit_code;
}

void run_jobs(std::size_t jobs, absl::FunctionRef<void(std::size_t)> work) {
  // Where no thread can be had, a job runs on this one when its turn comes.
  std::vector<std::future<void>> others;
  for (std::size_t job = 1; job < jobs; ++job)
    others.push_back(std::async(std::launch::async | std::launch::deferred, work, job));
  work(0);
  for (std::future<void>& other : others) other.get();
}

std::optional<Failure> try_line(const Text& line, absl::FunctionRef<void(const Text&)> use) {
  try {
    use_entry(Entry::Kind::kLine, line, use);
    return std::nullopt;
  } catch (const Failure& failure) {
    return failure;
  }
}

void survive(Invocation& call, const Failure& failure) {
  if (!is_survivable(call, failure)) throw Failure(failure);
  call.report(failure);
}

}  // namespace dilator::driver
