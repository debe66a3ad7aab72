#include <algorithm>
#include <deque>

#include "commands/commands.h"
#include "input/batches.h"
#include "input/lines.h"

namespace dilator::driver {
namespace {

// A sample sort. Each job reads some lines, and finds between which splitters each of them falls.
// Then each job sorts one range, for which it reads again the lines that other jobs had.
class SampleSort {
 public:
  SampleSort(Invocation& call, const Expression& expression, std::size_t jobs) : call_(call) {
    while (jobs_.size() < jobs) jobs_.emplace_back(order_of(expression), call.out.format(), jobs);
  }

  int run() {
    const int exit_code = visit_batches(call_, [this](Batch batch) {
      read(batches_.emplace_back(std::move(batch)));
      return true;
    });
    const std::vector<Line> sample = draw_sample();
    run_jobs(jobs_.size(), [&](std::size_t job) { split(job, sample); });
    run_jobs(jobs_.size(), [this](std::size_t job) { sort_range(job); });
    print();
    return std::max(exit_code, exit_code_);
  }

 private:
  struct Line {
    const Batch* batch;
    std::size_t index;
  };

  struct Job {
    Job(Order own, Format format, std::size_t jobs)
        : order(std::move(own)), passed_on(jobs), out(format) {}

    Element parse(Line line) const { return parse_element(order, (*line.batch)[line.index]); }

    Order order;
    std::vector<Line> lines;
    std::vector<Element> elements;
    std::vector<Failure> failures;
    std::vector<std::vector<Line>> passed_on;  // to each other job
    Output out;
  };

  void read(const Batch& batch) {
    constexpr std::size_t kBytesWorthAThread = 1U << 12U;
    const std::size_t jobs = std::min(jobs_.size(), 1 + (batch.bytes() / kBytesWorthAThread));
    const bool keeps_going = call_.has("--keep-going");
    run_jobs(jobs, [&](std::size_t number) {
      Job& job = jobs_[number];
      for (std::size_t i = batch.size() * number / jobs; i < batch.size() * (number + 1) / jobs;
           ++i) {
        const auto failure = try_line(batch[i], [&](const Text& text) {
          job.elements.push_back(parse_element(job.order, text));
          job.lines.push_back({&batch, i});
        });
        if (!failure) continue;
        job.failures.push_back(*failure);
        if (!keeps_going) return;
        stop_if_interrupted();
      }
    });
    for (Job& job : jobs_) {
      for (const Failure& failure : std::exchange(job.failures, {})) {
        survive(call_, failure);
        exit_code_ = kRefused;
      }
    }
  }

  std::vector<Line> draw_sample() const {
    constexpr std::size_t kLargestSample = 1024;
    constexpr std::size_t kLeastStride = 31;
    std::size_t total = 0;
    for (const Job& job : jobs_) total += job.lines.size();
    const std::size_t stride = std::max(kLeastStride, total / kLargestSample) | 1U;
    std::vector<Line> sample;
    for (const Job& job : jobs_) {
      for (std::size_t i = 0; i < job.lines.size(); i += stride) sample.push_back(job.lines[i]);
    }
    return sample;
  }

  // All jobs find the same splitters, each in its own order.
  void split(std::size_t number, const std::vector<Line>& sample) {
    Job& job = jobs_[number];
    if (job.elements.empty()) return;
    std::vector<Element> sorted;
    sorted.reserve(sample.size());
    for (const Line line : sample) sorted.push_back(job.parse(line));
    sorted = take(job.order.sort(sorted));
    std::vector<Element> splitters;
    for (std::size_t i = 1; i < jobs_.size(); ++i)
      splitters.push_back(sorted[sorted.size() * i / jobs_.size()]);

    std::vector<Element> kept;
    for (std::size_t i = 0; i < job.elements.size(); ++i) {
      const auto is_passed = [&](Element splitter) {
        return take(job.order.less_equal(splitter, job.elements[i]));
      };
      const auto range = static_cast<std::size_t>(
          std::ranges::partition_point(splitters, is_passed) - splitters.begin());
      if (range == number) {
        kept.push_back(job.elements[i]);
      } else {
        job.passed_on[range].push_back(job.lines[i]);
      }
    }
    job.elements = std::move(kept);
  }

  void sort_range(std::size_t number) {
    Job& job = jobs_[number];
    for (const Job& other : jobs_) {
      for (const Line line : other.passed_on[number]) job.elements.push_back(job.parse(line));
    }
    job.elements = take(job.order.sort(job.elements));
  }

  // What comes before an element that cannot be printed is printed, as with one job.
  void print() {
    std::size_t bytes = 0;
    for (const Batch& batch : batches_) bytes += batch.bytes();
    batches_.clear();
    run_jobs(jobs_.size(), [&](std::size_t number) {
      Job& job = jobs_[number];
      if (number == 0) return call_.print_all(job.order, job.elements);
      job.out.buffer.reserve(2 * bytes / jobs_.size());
      try {
        for (const Element element : job.elements) job.out.element(job.order, element);
      } catch (const Failure& failure) {
        job.failures.push_back(failure);
      }
    });
    for (Job& job : jobs_) {
      call_.flush();
      call_.out.buffer = std::move(job.out.buffer);
      if (!job.failures.empty()) throw Failure(job.failures[0]);
    }
  }

  Invocation& call_;
  std::vector<Job> jobs_;
  std::deque<Batch> batches_;
  int exit_code_ = kAnswered;
};

}  // namespace

int run_sort(Invocation& call) {
  const Expression expression = call.shift_order();
  const Order order = order_of(expression);
  take(order.sort({}));  // refuses a partial order before any input is read
  if (const std::size_t jobs = useful_jobs(call); jobs > 1)
    return SampleSort(call, expression, jobs).run();
  std::vector<Element> elements;
  const int exit_code = visit_each(call, [&](const Text& text) {
    elements.push_back(parse_element(order, text));
    return true;
  });
  call.print_all(order, take(order.sort(elements)));
  return exit_code;
}

}  // namespace dilator::driver
