#include "check/isolation.h"

#include <chrono>
#include <list>
#include <memory>
#include <system_error>

#include "platform/subprocess.h"

namespace dilator::detail {
namespace {

using Clock = std::chrono::steady_clock;

constexpr auto kNoLaw = static_cast<Law>(kLawNames.size());
constexpr char kNoLimit = 127;

// What a task shows of itself while it runs.
struct Window {
  Activity activity;
  std::atomic<Law> law{kNoLaw};

  std::string context(const Task& task) const {
    const auto index = static_cast<std::size_t>(law.load());
    if (index >= kLawNames.size()) return "";
    return cat(", while checking \"", kLawNames[index], "\" ", task.subject);
  }
};

LawResults run_here(const Task& task, Window& window) {
  LawResults results;
  results.current = &window.law;
  try {
    begin_answer();
    task.run(results);
  } catch (const Error& error) {
    if (error.code() == absl::StatusCode::kCancelled) throw;
    throw Error(error.code(), cat(error.what(), window.context(task)), error.place(),
                error.limit());
  } catch (const std::bad_alloc&) {
    throw Error(absl::StatusCode::kResourceExhausted, cat("out of memory", window.context(task)));
  }
  return results;
}

// A byte for the status code, and then the results; or a byte for the limit, and the message.
std::string run_and_pack(const Task& task, Window& window) {
  Limits quiet = limits();
  quiet.proceed = nullptr;
  const WorkScope scope(quiet);
  current_work.activity = &window.activity;
  try {
    return static_cast<char>(absl::StatusCode::kOk) + run_here(task, window).pack();
  } catch (const Error& error) {
    const std::optional<Limit> limit = error.limit();
    const char which = limit ? static_cast<char>(*limit) : kNoLimit;
    return std::string{static_cast<char>(error.code()), which} + error.what();
  }
}

LawResults unpack_or_throw(const std::string& message) {
  const auto code = static_cast<absl::StatusCode>(message.at(0));
  if (code == absl::StatusCode::kOk) return LawResults::unpack(std::string_view(message).substr(1));
  std::optional<Limit> limit;
  if (message.at(1) != kNoLimit) limit = static_cast<Limit>(message[1]);
  throw Error(code, message.substr(2), {}, limit);
}

// A task in a process of its own.
class Child {
 public:
  explicit Child(const Task& task)
      : task_(task), process_([this] { return run_and_pack(task_, *window_); }) {}

  const Subprocess& process() const { return process_; }

  // Returns the results once there are some. Throws if the task has failed, crashed or hung.
  std::optional<LawResults> look(std::chrono::milliseconds patience) {
    const std::optional<Subprocess::Ending> ending = process_.look();
    if (!ending) {
      watch(patience);
      return std::nullopt;
    }
    if (ending->result) return unpack_or_throw(*ending->result);
    fail(ending->signal ? cat("crashed (", *ending->signal, ")") : "ended the process");
  }

 private:
  void watch(std::chrono::milliseconds patience) {
    const std::uint64_t pulse = window_->activity.pulse;
    if (pulse != std::exchange(last_pulse_, pulse) || window_->activity.plugin == nullptr) {
      last_change_ = Clock::now();
    } else if (duration_cast<std::chrono::milliseconds>(Clock::now() - last_change_) > patience) {
      fail(cat("did not return within ", std::chrono::duration<double>(patience).count(),
               " s (the timeout)"));
    }
  }

  // The name was made before the fork, so the child's pointer to it holds here too.
  [[noreturn]] void fail(const std::string& what) const {
    poll_work();  // Ctrl-C reaches the child as well
    const char* plugin = window_->activity.plugin;
    throw_plugin_fault(plugin != nullptr ? plugin : "a process of the checker",
                       cat(what, window_->context(task_)));
  }

  const Task& task_;
  std::shared_ptr<Window> window_ = share_with_subprocesses<Window>();
  Subprocess process_;
  std::uint64_t last_pulse_ = 0;
  Clock::time_point last_change_ = Clock::now();
};

void start(std::list<Child>& running, const Task& task) {
  try {
    running.emplace_back(task);
  } catch (const std::system_error& refusal) {
    throw Error(absl::StatusCode::kUnavailable, refusal.what());
  }
}

}  // namespace

LawResults run_tasks(const std::vector<Task>& tasks, const CheckOptions& options) {
  constexpr std::chrono::milliseconds kTimeBetweenLooks(50);
  LawResults total;
  std::list<Child> running;
  for (auto next = tasks.begin(); next != tasks.end() || !running.empty();) {
    begin_answer();
    spend();
    poll_work();
    if (!options.isolate) {
      Window window;
      total.merge(run_here(*next++, window));
      continue;
    }
    while (next != tasks.end() && running.size() < options.jobs) start(running, *next++);
    std::vector<const Subprocess*> processes;
    processes.reserve(running.size());
    for (const Child& child : running) processes.push_back(&child.process());
    Subprocess::wait_for_any(processes, kTimeBetweenLooks);
    for (auto child = running.begin(); child != running.end();) {
      std::optional<LawResults> results = child->look(options.patience);
      child = results ? running.erase(child) : std::next(child);
      if (results) total.merge(std::move(*results));
    }
  }
  return total;
}

}  // namespace dilator::detail
