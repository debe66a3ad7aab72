#include "terminal.h"

#include <poll.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstring>
#include <mutex>

#include "core/text.h"
#include "failure.h"

namespace dilator::driver {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

std::atomic<bool> interrupted{false};

struct ProgressLine {
  std::mutex mutex;
  Clock::time_point start = Clock::now();
  Clock::time_point due = start + 1s;
  bool shown = false;
} progress_line;

// A second Ctrl-C ends a plugin that never returns.
extern "C" void on_interrupt(int /*signal*/) {
  if (interrupted.exchange(true)) _exit(kInterrupted);
}

// Returns errno, or 0.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else {
      return errno;
    }
  }
  return 0;
}

void clear_progress() {
  const std::scoped_lock lock(progress_line.mutex);
  if (std::exchange(progress_line.shown, false)) write_all(STDERR_FILENO, "\r\033[K");
}

}  // namespace

void install_signal_handlers() {
  struct sigaction action{};
  action.sa_handler = on_interrupt;  // without SA_RESTART, so that a blocked read returns
  sigaction(SIGINT, &action, nullptr);
  action.sa_handler = SIG_IGN;
  sigaction(SIGPIPE, &action, nullptr);
  sigaction(SIGXFSZ, &action, nullptr);
}

bool is_interrupted() { return interrupted; }

void stop_if_interrupted() {
  if (interrupted) throw Failure("interrupted", kInterrupted);
}

void begin_work() {
  clear_progress();
  interrupted = false;
  const std::scoped_lock lock(progress_line.mutex);
  progress_line.start = Clock::now();
  progress_line.due = progress_line.start + 1s;
}

bool report_progress(std::uint64_t steps) {
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (on_terminal) {
    const std::scoped_lock lock(progress_line.mutex);
    if (const auto now = Clock::now(); now >= progress_line.due) {
      constexpr std::uint64_t kMillion = 1'000'000;
      const std::string done =
          steps >= kMillion ? detail::cat(", ", steps / kMillion, " million steps") : "";
      write_all(STDERR_FILENO, detail::cat("\rworking: ", (now - progress_line.start) / 1s, " s",
                                           done, " (Ctrl-C stops)\033[K"));
      progress_line.due = now + 250ms;
      progress_line.shown = true;
    }
  }
  return !interrupted;
}

void write_output(std::string_view text) {
  static const bool on_terminal = isatty(STDOUT_FILENO) != 0;
  if (on_terminal) clear_progress();
  const int error = write_all(STDOUT_FILENO, text);
  if (error == 0) return;
  clear_progress();
  if (error == EPIPE) _exit(kAnswered);
  stop_if_interrupted();
  throw Failure(detail::cat("cannot write the output: ", std::strerror(error)));
}

void write_error(std::string_view text) {
  clear_progress();
  write_all(STDERR_FILENO, text);
}

bool has_colour(int descriptor) {
  const char* refusal = std::getenv("NO_COLOR");
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) != 0 && (refusal == nullptr || *refusal == '\0') &&
         (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace dilator::driver
