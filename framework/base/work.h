// The one mechanism for work limits, progress and cancelling.
#pragma once

#include <atomic>
#include <cstdint>

#include "dilator/basics.h"

namespace dilator::detail {

// What a thread is doing, for a process that watches it for crashes and hangs.
struct Activity {
  std::atomic<const char*> plugin{nullptr};  // the plugin whose code is running
  std::atomic<std::uint64_t> pulse{0};       // rises while the work advances

  // Only one thread writes.
  void beat() { pulse.store(pulse.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed); }
};

struct Work {
  const Limits* limits = nullptr;
  Activity* activity = nullptr;
  std::uint64_t steps = 0;
  std::uint64_t deadline = UINT64_MAX;
  std::uint64_t next_poll = 0;
  std::uint64_t answer = 0;  // rises with each new answer; memos may be dropped between answers
};

extern constinit thread_local Work current_work;

// The limits of the API call in progress.
const Limits& limits();

void poll_work();

// Throws if the work limit is passed or the caller has cancelled.
inline void spend(std::uint64_t steps = 1) {
  current_work.steps += steps;
  if (current_work.steps >= current_work.next_poll) poll_work();
}

// Allows extra steps for work that belongs to an element and not to the answer that needs it first.
inline void grant(std::uint64_t steps) {
  if (current_work.deadline < UINT64_MAX - steps) current_work.deadline += steps;
}

// Gives the next of many answers, such as the comparisons of a sort, the whole work limit.
void begin_answer();

// Puts the thread under some limits while it lives.
class WorkScope {
 public:
  explicit WorkScope(const Limits& limits);
  WorkScope(const WorkScope&) = delete;
  WorkScope& operator=(const WorkScope&) = delete;
  ~WorkScope();

 private:
  const Limits* outer_limits_;
  std::uint64_t outer_deadline_;
};

}  // namespace dilator::detail
