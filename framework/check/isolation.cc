#include "check/isolation.h"

#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <list>

namespace dilator::detail {
namespace {

using Clock = std::chrono::steady_clock;

constexpr auto kNoLaw = static_cast<Law>(kLawNames.size());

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

[[noreturn]] void system_failure(const char* what) {
  throw Error(absl::StatusCode::kUnavailable, cat("cannot ", what, ": ", std::strerror(errno)));
}

// A task in a process of its own. It sends one byte for a status code, then a results or a message.
class Child {
 public:
  explicit Child(const Task& task) : task_(task) {
    void* shared =
        mmap(nullptr, sizeof(Window), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) system_failure("map memory");
    window_.reset(new (shared) Window, [](Window* window) { munmap(window, sizeof(Window)); });
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) system_failure("make a pipe");
    static_cast<void>(std::fflush(nullptr));
    process_ = fork();
    if (process_ == 0) serve(ends[1]);
    close(ends[1]);
    output_ = ends[0];
    if (process_ < 0) {
      close(output_);
      system_failure("start a process");
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(output_);
    if (process_ > 0) {
      kill(process_, SIGKILL);
      reap();
    }
  }

  int output() const { return output_; }

  // Takes what the child has sent, and returns its results once it has ended.
  std::optional<LawResults> receive() {
    std::array<char, 4096> buffer{};
    const ssize_t count = read(output_, buffer.data(), buffer.size());
    if (count > 0) received_.append(buffer.data(), static_cast<std::size_t>(count));
    if (count != 0) return std::nullopt;
    const int status = reap();
    if (WIFSIGNALED(status)) fail(cat("crashed (", strsignal(WTERMSIG(status)), ")"));
    if (status != 0 || received_.empty()) fail("ended the process");
    const auto code = static_cast<absl::StatusCode>(received_[0]);
    if (code != absl::StatusCode::kOk) throw Error(code, received_.substr(1));
    return LawResults::unpack(std::string_view(received_).substr(1));
  }

  void watch(std::chrono::milliseconds patience) {
    const std::uint64_t pulse = window_->activity.pulse;
    if (pulse != std::exchange(last_pulse_, pulse) || window_->activity.plugin == nullptr) {
      last_change_ = Clock::now();
    } else if (Clock::now() - last_change_ > patience) {
      fail(cat("did not return within ", std::chrono::duration<double>(patience).count(),
               " s (--timeout)"));
    }
  }

 private:
  [[noreturn]] void serve(int sink) const noexcept {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    Limits quiet = limits();
    quiet.proceed = nullptr;
    const WorkScope scope(quiet);
    current_work.activity = &window_->activity;
    std::string message(1, '\0');
    try {
      message += run_here(task_, *window_).pack();
    } catch (const Error& error) {
      message = cat(std::string(1, static_cast<char>(error.code())), error.what());
    }
    FILE* stream = fdopen(sink, "w");
    const bool sent = stream != nullptr &&
                      std::fwrite(message.data(), message.size(), 1, stream) == 1 &&
                      std::fflush(stream) == 0;
    _exit(sent ? 0 : 1);
  }

  int reap() {
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
    process_ = 0;
    return status;
  }

  // The plugins were loaded before the fork, so the child's pointer to a name holds here too.
  [[noreturn]] void fail(const std::string& what) const {
    poll_work();  // Ctrl-C reaches the child as well
    const char* plugin = window_->activity.plugin;
    throw_plugin_fault(plugin != nullptr ? plugin : "a process of the checker",
                       cat(what, window_->context(task_)));
  }

  const Task& task_;
  std::shared_ptr<Window> window_;
  pid_t process_ = 0;
  int output_ = -1;
  std::string received_;
  std::uint64_t last_pulse_ = 0;
  Clock::time_point last_change_ = Clock::now();
};

}  // namespace

LawResults run_tasks(const std::vector<Task>& tasks, const CheckOptions& options) {
  constexpr int kMillisecondsPerLook = 50;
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
    while (next != tasks.end() && running.size() < options.jobs) running.emplace_back(*next++);
    std::vector<pollfd> outputs;
    for (const Child& child : running) outputs.push_back({child.output(), POLLIN, 0});
    poll(outputs.data(), outputs.size(), kMillisecondsPerLook);
    auto child = running.begin();
    for (const pollfd& output : outputs) {
      child->watch(options.patience);
      std::optional<LawResults> results = output.revents != 0 ? child->receive() : std::nullopt;
      child = results ? running.erase(child) : std::next(child);
      if (results) total.merge(std::move(*results));
    }
  }
  return total;
}

}  // namespace dilator::detail
