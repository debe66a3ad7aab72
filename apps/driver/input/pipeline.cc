#include "input/pipeline.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

namespace dilator::driver {
namespace {

// Entries that were read in one go.
struct Block {
  struct Item {
    Entry::Kind kind;
    std::size_t line;
    std::size_t start;
    std::size_t length;
  };

  std::string text;
  std::vector<Item> items;
};

// Some entries of a block, and then their results with the failures between them.
struct Task {
  enum class State : std::uint8_t { kWaiting, kRunning, kDone };

  Task(std::shared_ptr<const Block> of, std::size_t from, std::size_t to)
      : block(std::move(of)), next(from), end(to) {}

  std::shared_ptr<const Block> block;
  std::size_t next;
  std::size_t end;
  State state = State::kWaiting;
  std::vector<std::pair<std::string, Failure>> failures;  // each with the results before it
  std::string results;
  std::exception_ptr fatal;  // it ends the command after those results
};

// The calling thread reads and prints, and answers too while it has nothing else to do.
class Pipeline {
 public:
  Pipeline(Invocation& call, EntryReader& reader, const std::function<Answerer()>& make)
      : call_(call), reader_(reader), make_(make), jobs_(call.jobs(1)) {}
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  ~Pipeline() {
    {
      const std::scoped_lock lock(mutex_);
      stopping_ = true;
    }
    changed_.notify_all();
    for (std::thread& worker : workers_) worker.join();
  }

  int run() {
    int exit_code = kAnswered;
    std::unique_lock lock(mutex_);
    while (reading_ || !tasks_.empty()) {
      if (!tasks_.empty() && tasks_.front().state == Task::State::kDone) {
        const Task task = std::move(tasks_.front());
        tasks_.pop_front();
        changed_.notify_one();
        lock.unlock();
        if (!deliver(task)) exit_code = kRefused;
        lock.lock();
      } else if (reading_ && tasks_.size() < window() && read_block(lock)) {
        continue;
      } else if (!tasks_.empty() && !work_once(lock)) {
        // More input may come meanwhile.
        changed_.wait_for(lock, std::chrono::milliseconds(20),
                          [this] { return tasks_.front().state == Task::State::kDone; });
      }
    }
    if (unreadable_) throw Failure(*unreadable_);
    return exit_code;
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Lock = std::unique_lock<std::mutex>;

  // Only so many of the first tasks are worked on, which bounds the memory.
  std::size_t window() const { return jobs_ == 1 ? 1 : 3 * std::size_t{jobs_}; }

  // Takes the entries that have arrived. Returns false if there are none.
  bool read_block(Lock& lock) {
    constexpr std::size_t kBytes = 1U << 17U;
    const bool idle = tasks_.empty();
    lock.unlock();
    const auto block = std::make_shared<Block>();
    try {
      while (block->text.size() < kBytes) {
        const auto entry = reader_.next(idle && block->items.empty());
        if (!entry) break;
        block->items.push_back({entry->kind, entry->line, block->text.size(), entry->text.size()});
        block->text += entry->text;
      }
      reading_ = !reader_.has_ended();
    } catch (const Failure& failure) {
      unreadable_ = failure;
      reading_ = false;
    }
    lock.lock();
    if (block->items.empty()) return false;
    tasks_.emplace_back(block, 0, block->items.size());
    call_workers();
    return true;
  }

  void call_workers() {
    try {
      while (!stopping_ && workers_.size() + 1 < std::min<std::size_t>(jobs_, tasks_.size())) {
        workers_.emplace_back([this] {
          Lock lock(mutex_);
          while (!stopping_) {
            if (!work_once(lock)) changed_.wait(lock);
          }
        });
      }
    } catch (const std::system_error&) {
      if (workers_.empty()) throw;  // else fewer threads do the same work
    }
    changed_.notify_all();
  }

  // Does the first task that waits. Returns false if there is none.
  bool work_once(Lock& lock) {
    const auto last = std::next(tasks_.begin(), std::ptrdiff_t(std::min(window(), tasks_.size())));
    const auto task = std::ranges::find(tasks_.begin(), last, Task::State::kWaiting, &Task::state);
    if (task == last) return false;
    task->state = Task::State::kRunning;
    lock.unlock();
    answer(*task);
    lock.lock();
    // What is left is halved, so that a few slow entries are spread over the threads too.
    const std::size_t middle = jobs_ == 1 ? task->end : (task->next + task->end + 1) / 2;
    if (middle < task->end) tasks_.emplace(std::next(task), task->block, middle, task->end);
    if (task->next < middle) tasks_.emplace(std::next(task), task->block, task->next, middle);
    task->state = Task::State::kDone;
    call_workers();
    return true;
  }

  void answer(Task& task) const noexcept {
    Output out(format_);
    try {
      answer_some(task, out);
    } catch (...) {
      task.fatal = std::current_exception();
      task.next = task.end;
    }
    task.results = std::move(out.buffer);
  }

  // It pauses once the results are large, so that short lines with long answers take no more memory
  // than others, and once they are overdue.
  void answer_some(Task& task, Output& out) const {
    constexpr std::size_t kLarge = 1U << 20U;
    const auto start = Clock::now();
    const Answerer answerer = make_();
    const auto patience = std::chrono::milliseconds(jobs_ == 1 ? 500 : 50);
    const auto due = start + std::max<Clock::duration>(patience, 10 * (Clock::now() - start));
    std::size_t set_aside = 0;
    do {
      const auto [kind, line, offset, length] = task.block->items[task.next++];
      const std::string_view text = std::string_view(task.block->text).substr(offset, length);
      out.input_line = line;
      try {
        use_entry(kind, {reader_.name(), line, text, text, true, notation_},
                  [&](const Text& element) { answerer(element, out); });
      } catch (const Failure& failure) {
        if (!is_survivable(call_, failure)) throw;
        set_aside += out.buffer.size();
        task.failures.emplace_back(std::exchange(out.buffer, {}), failure);
      }
    } while (task.next < task.end && set_aside + out.buffer.size() < kLarge && !stopping_ &&
             Clock::now() < due);
  }

  // Returns false if an entry has failed.
  bool deliver(const Task& task) {
    for (const auto& [results, failure] : task.failures) {
      call_.out.buffer += results;
      call_.report(failure);
    }
    call_.out.buffer += task.results;
    if (task.fatal) std::rethrow_exception(task.fatal);
    call_.flush();
    return task.failures.empty();
  }

  Invocation& call_;
  EntryReader& reader_;
  const std::function<Answerer()>& make_;
  const std::uint32_t jobs_;
  const Format format_ = call_.out.format();
  const Notation notation_ = call_.read_notation;
  bool reading_ = true;
  std::optional<Failure> unreadable_;

  std::mutex mutex_;  // for the rest
  std::condition_variable changed_;
  std::list<Task> tasks_;  // in the order of the input
  std::vector<std::thread> workers_;
  std::atomic<bool> stopping_ = false;
};

}  // namespace

int answer_in_blocks(Invocation& call, EntryReader& reader, const std::function<Answerer()>& make) {
  return Pipeline(call, reader, make).run();
}

void use_entry(Entry::Kind kind, const Text& entry, absl::FunctionRef<void(const Text&)> use) {
  try {
    if (kind == Entry::Kind::kLine) return use(entry);
    if (kind == Entry::Kind::kBrokenArray) {
      refuse("expected a JSON array that has only objects, and is closed by `]`", entry);
    }
    const std::string element = element_in_json(entry);
    use(Text{entry.origin, entry.line, element});
  } catch (Failure& failure) {
    if (failure.column == 0 && failure.exit_code != kInterrupted) failure.at(entry);
    throw;
  }
}

bool is_survivable(const Invocation& call, const Failure& failure) {
  return call.has("--keep-going") && failure.exit_code != kInterrupted;
}

}  // namespace dilator::driver
