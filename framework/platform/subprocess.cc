#include "platform/subprocess.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>
#include <vector>

#include "platform/system.h"

#ifdef DILATOR_LINUX
#include <sys/prctl.h>
#endif

namespace dilator::detail {
namespace {

[[noreturn]] void throw_refusal(const char* what, int error = errno) {
  throw std::system_error(error, std::generic_category(), what);
}

#ifdef DILATOR_LINUX
void end_with(pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
}
#else
pid_t first_parent = 0;

extern "C" void look_for_parent(int /*signal*/) {
  if (getppid() != first_parent) _exit(1);
  alarm(1);
}

void end_with(pid_t parent) {
  first_parent = parent;
  struct sigaction action{};
  action.sa_handler = look_for_parent;
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  look_for_parent(0);
}
#endif

// The result follows its length, so it shows itself to be whole without the exit status.
[[noreturn]] void serve(absl::FunctionRef<std::string()> function, int sink) noexcept {
  const std::string result = function();
  const std::uint64_t length = result.size();
  const std::string message =
      std::string(reinterpret_cast<const char*>(&length), sizeof length) + result;
  for (std::size_t sent = 0; sent < message.size();) {
    const ssize_t count = write(sink, message.data() + sent, message.size() - sent);
    if (count < 0 && errno != EINTR) _exit(1);
    if (count > 0) sent += static_cast<std::size_t>(count);
  }
  _exit(0);
}

std::optional<std::string> result_in(const std::string& message) {
  std::uint64_t length = 0;
  if (message.size() < sizeof length) return std::nullopt;
  std::memcpy(&length, message.data(), sizeof length);
  if (message.size() - sizeof length != length) return std::nullopt;
  return message.substr(sizeof length);
}

}  // namespace

std::shared_ptr<void> share_bytes_with_subprocesses(std::size_t size) {
  void* bytes = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (bytes == MAP_FAILED) throw_refusal("cannot map memory");
  return {bytes, [size](void* mapped) { munmap(mapped, size); }};
}

Subprocess::Subprocess(absl::FunctionRef<std::string()> function) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw_refusal("cannot make a pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  static_cast<void>(std::fflush(nullptr));
  const pid_t parent = getpid();
  process_ = fork();
  const int error = errno;
  if (process_ == 0) {
    end_with(parent);
    serve(function, ends[1]);
  }
  close(ends[1]);
  output_ = ends[0];
  if (process_ < 0) {
    close(output_);
    throw_refusal("cannot start a process", error);
  }
}

Subprocess::~Subprocess() {
  close(output_);
  if (has_ended(false)) return;
  kill(static_cast<pid_t>(process_), SIGKILL);
  has_ended(true);
}

void Subprocess::wait_for_any(std::span<const Subprocess* const> all,
                              std::chrono::milliseconds time) {
  std::vector<pollfd> outputs;
  outputs.reserve(all.size());
  for (const Subprocess* each : all) outputs.push_back({each->output_, POLLIN, 0});
  poll(outputs.data(), outputs.size(), static_cast<int>(time.count()));
}

// The pipe alone does not tell: a plugin may close it, or leave it to a process of its own.
std::optional<Subprocess::Ending> Subprocess::look() {
  const bool ended = has_ended(false);
  const bool closed = receive();
  if (std::optional<std::string> result = result_in(received_))
    return Ending{std::move(result), {}};
  if (!ended) {
    if (closed) poll(nullptr, 0, 1);  // a closed pipe does not make wait_for_any wait
    return std::nullopt;
  }
  if (!WIFSIGNALED(status_)) return Ending{};
  return Ending{{}, strsignal(WTERMSIG(status_))};
}

// Takes what has been sent. Returns whether the pipe is closed.
bool Subprocess::receive() {
  std::array<char, 4096> buffer{};
  for (;;) {
    const ssize_t count = read(output_, buffer.data(), buffer.size());
    if (count <= 0) return count == 0;
    received_.append(buffer.data(), static_cast<std::size_t>(count));
  }
}

// If SIGCHLD is ignored, waitpid fails once the subprocess has ended, and the status is lost.
bool Subprocess::has_ended(bool wait) {
  while (process_ != 0) {
    const pid_t found = waitpid(static_cast<pid_t>(process_), &status_, wait ? 0 : WNOHANG);
    if (found == 0) return false;
    if (found > 0 || errno != EINTR) process_ = 0;
  }
  return true;
}

}  // namespace dilator::detail
