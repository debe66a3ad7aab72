
#include "platform/signals.h"

#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

namespace dilator::driver {
namespace {

// A signal ends only a wait that has begun, so Ctrl-C just before a call such as libedit's `read`
// would go unnoticed. A timer therefore signals again and again until the interrupt is forgotten.
constexpr int kTicksPerSecond = 50;

std::atomic<bool> interrupted{false};
std::atomic<int> ticks{0};

void handle(int signal, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;  // without SA_RESTART
  sigaction(signal, &action, nullptr);
}

void set_timer(suseconds_t period) {
  const itimerval timer{{0, period}, {0, period}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

extern "C" void on_tick(int /*signal*/) { ++ticks; }

// Ctrl-C again ends a plugin that never returns, but a double press must not end a prompt.
extern "C" void on_interrupt(int /*signal*/) {
  if (!interrupted.exchange(true)) {
    ticks = 0;
    handle(SIGALRM, on_tick);  // only now, so that a caller's own alarm still ends the process
    set_timer(1'000'000 / kTicksPerSecond);
  } else if (ticks >= kTicksPerSecond) {
    _exit(kInterrupted);
  }
}

}  // namespace

void install_signal_handlers() {
  handle(SIGINT, on_interrupt);
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
  handle(SIGCHLD, SIG_DFL);  // while it is ignored, the exit statuses of children are lost
}

bool is_interrupted() { return interrupted; }

// In this order, no tick comes without an interrupt, and no interrupt is left without ticks.
void forget_interrupt() {
  if (!interrupted) return;
  set_timer(0);
  interrupted = false;
}

}  // namespace dilator::driver
