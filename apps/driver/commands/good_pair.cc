#include "dilator/good_pair.h"

#include <algorithm>
#include <atomic>

#include "commands/commands.h"
#include "input/batches.h"
#include "input/lines.h"

namespace dilator::driver {
namespace {

class PairSearch {
 public:
  PairSearch(Invocation& call, const Expression& expression) : call_(call) {
    for (std::size_t jobs = useful_jobs(call); jobs > 0; --jobs)
      jobs_.emplace_back(order_of(expression));
  }

  int run() {
    const int exit_code =
        jobs_.size() == 1 ? visit_each(call_, [this](const Text& text) { return add(text); })
                          : visit_batches(call_, [this](const Batch& batch) { return add(batch); });
    Output& out = call_.out;
    if (found_) {
      const std::size_t i = positions_[found_->earlier];
      const std::size_t j = positions_[found_->later];
      out.formula(cat(i, out.pick(" ", " ", " \\quad "), j), {{"good", true}, {"i", i}, {"j", j}});
    } else {
      out.line("bad", {{"good", false}});
    }
    return std::max(exit_code, exit_code_);
  }

 private:
  struct Job {
    explicit Job(const Order& own) : order(own), finder(own) {}

    Order order;
    GoodPairFinder finder;
    // The line of the batch at which it has stopped, and why.
    std::size_t stop = SIZE_MAX;
    std::optional<GoodPair> found;
    std::optional<Failure> failure;
  };

  // These two return whether the sequence is still bad.
  bool add(const Text& text) {
    ++position_;
    found_ = take(jobs_[0].finder.add(parse_element(jobs_[0].order, text)));
    positions_.push_back(position_ - 1);
    return !found_;
  }

  bool add(const Batch& batch) {
    for (std::size_t next = 0; next < batch.size(); ++next) {
      unclaimed_ = next;
      end_ = batch.size();
      run_jobs(jobs_.size(), [&](std::size_t job) { search(jobs_[job], batch, next); });
      const Job& first = *std::ranges::min_element(jobs_, {}, &Job::stop);
      for (; next < std::min(first.stop, batch.size()); ++next) positions_.push_back(position_++);
      if (next == batch.size()) break;
      if (!first.failure) {
        found_ = first.found;
        positions_.push_back(position_);
        return false;
      }
      survive(call_, *first.failure);
      exit_code_ = kRefused;
      ++position_;
      for (Job& job : jobs_) job.finder.truncate(positions_.size());
    }
    return true;
  }

  // Each job keeps the whole history. The one that reaches a line first looks for its pair.
  void search(Job& job, const Batch& batch, std::size_t line) {
    for (job.stop = SIZE_MAX; line < end_; ++line) {
      job.found.reset();
      job.failure = try_line(batch[line], [&](const Text& text) {
        const Element element = parse_element(job.order, text);
        if (std::size_t expected = line; unclaimed_.compare_exchange_strong(expected, line + 1)) {
          job.found = take(job.finder.add(element));
        } else {
          require(job.finder.push(element));
        }
      });
      if (!job.failure && !job.found) continue;
      job.stop = line;
      for (std::size_t end = end_; line < end && !end_.compare_exchange_weak(end, line);) continue;
      return;
    }
  }

  Invocation& call_;
  std::vector<Job> jobs_;
  std::atomic<std::size_t> unclaimed_ = 0;
  std::atomic<std::size_t> end_ = 0;    // no line from here on matters to the round
  std::vector<std::size_t> positions_;  // of the elements in the input, where a bad line counts too
  std::size_t position_ = 0;
  std::optional<GoodPair> found_;
  int exit_code_ = kAnswered;
};

}  // namespace

int run_good_pair(Invocation& call) { return PairSearch(call, call.shift_order()).run(); }

}  // namespace dilator::driver
