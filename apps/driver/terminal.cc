#include "terminal.h"

#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <mutex>

#include "base/text.h"
#include "failure.h"
#include "interrupt.h"

namespace dilator::driver {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

struct ProgressLine {
  std::mutex mutex;
  Clock::time_point start = Clock::now();
  Clock::time_point due = start + 1s;
  bool shown = false;
} progress_line;

// Returns errno, or 0.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      if (poll(&writable, 1, -1) < 0) return errno;
    } else {
      return errno;
    }
  }
  return 0;
}

}  // namespace

void clear_progress() {
  const std::scoped_lock lock(progress_line.mutex);
  if (std::exchange(progress_line.shown, false)) write_all(STDERR_FILENO, "\r\033[K");
}

void begin_work() {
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
  return !is_interrupted();
}

void write_output(std::string_view text) {
  static const bool on_terminal = isatty(STDOUT_FILENO) != 0;
  if (on_terminal) clear_progress();
  const int error = write_all(STDOUT_FILENO, text);
  if (error == 0) return;
  clear_progress();
  if (error == EPIPE) _exit(kAnswered);
  cannot("write", "the output", error);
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
