#include "base/work.h"

#include <algorithm>

#include "base/error.h"

namespace dilator::detail {
namespace {

constexpr std::uint64_t kPollInterval = 1U << 16U;

void set_deadline(std::uint64_t deadline) {
  current_work.deadline = deadline;
  current_work.next_poll = std::min(current_work.next_poll, deadline);
}

}  // namespace

constinit thread_local Work current_work;

const Limits& limits() {
  static const Limits& defaults = *new Limits;  // a global's destructor may still need them
  return current_work.limits != nullptr ? *current_work.limits : defaults;
}

void poll_work() {
  Work& work = current_work;
  if (work.steps > work.deadline) throw_past_limit("the work", Limit::kWork);
  work.next_poll = std::min(work.steps + kPollInterval, work.deadline);
  if (work.activity != nullptr) work.activity->beat();
  if (limits().proceed && !limits().proceed(work.steps)) {
    throw Error(absl::StatusCode::kCancelled, "interrupted");
  }
}

void begin_answer() {
  ++current_work.answer;
  set_deadline(current_work.steps + std::min(limits().work, UINT64_MAX - current_work.steps));
}

WorkScope::WorkScope(const Limits& limits)
    : outer_limits_(current_work.limits), outer_deadline_(current_work.deadline) {
  current_work.limits = &limits;
  begin_answer();
}

WorkScope::~WorkScope() {
  current_work.limits = outer_limits_;
  set_deadline(outer_deadline_);
}

}  // namespace dilator::detail
