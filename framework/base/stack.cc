#include "base/stack.h"

#include <absl/base/config.h>

#include <algorithm>
#include <exception>

#include "base/error.h"
#include "base/per_thread.h"
#include "base/work.h"

namespace dilator::detail {
namespace {

constexpr std::size_t kReserve = 256U << 10U;
// With its guard, a segment is a whole number of huge pages.
constexpr std::size_t kSegmentSize = (16U << 20U) - (64U << 10U);
constexpr std::size_t kMostOfThreadStack = 4U << 20U;

// Runaway recursion is stopped when it has used this much for each level of the nesting limit.
#if defined(ABSL_HAVE_ADDRESS_SANITIZER) || !defined(__OPTIMIZE__)
constexpr std::size_t kBytesPerLevel = 8U << 10U;
#else
constexpr std::size_t kBytesPerLevel = 2U << 10U;
#endif

constinit thread_local std::uintptr_t segment_top = 0;
constinit thread_local std::size_t bytes_in_use = 0;

// Fresh pages are costly, so a thread keeps the segments that it has used, up to a point.
using SpareSegments = std::vector<std::unique_ptr<StackSegment>>;
constexpr std::size_t kMostSpareSegments = 8;

std::unique_ptr<StackSegment> take_segment(std::size_t size) {
  const Borrowed<SpareSegments> spares;
  while (!spares->empty()) {
    std::unique_ptr<StackSegment> segment = std::move(spares->back());
    spares->pop_back();
    if (segment->bounds().size() >= size) return segment;
  }
  return std::make_unique<StackSegment>(size);
}

void keep_segment(std::unique_ptr<StackSegment> segment) {
  const Borrowed<SpareSegments> spares;
  if (spares->size() == kMostSpareSegments) spares->erase(spares->begin());
  spares->push_back(std::move(segment));
}

// A stack of unknown size counts as full, so that each call begins on a segment.
std::uintptr_t floor_of_thread() {
  const std::optional<StackBounds> stack = stack_of_thread();
  if (!stack) return UINTPTR_MAX - 1;
  return stack->top - std::min(stack->size(), kMostOfThreadStack) + kReserve;
}

}  // namespace

constinit thread_local std::uintptr_t stack_floor = UINTPTR_MAX;

void run_with_room(std::size_t extra, absl::FunctionRef<void()> body) {
  if (stack_floor == UINTPTR_MAX) {
    stack_floor = floor_of_thread();
    deeper(body, extra);
    return;
  }
  const std::uintptr_t here = stack_position();
  const std::size_t used = bytes_in_use + (segment_top > here ? segment_top - here : 0);
  if (used / kBytesPerLevel > limits().nesting) {
    throw_past_limit("the recursion", Limit::kNesting);
  }
  constexpr std::size_t kStep = 64U << 10U;  // so that a spare suits most requests
  std::unique_ptr<StackSegment> segment =
      take_segment(kSegmentSize + ((extra + (extra / 4)) / kStep * kStep));

  const auto outer_floor = std::exchange(stack_floor, segment->bounds().bottom + kReserve);
  const auto outer_top = std::exchange(segment_top, segment->bounds().top);
  const auto outer_use = std::exchange(bytes_in_use, used);
  const std::exception_ptr thrown = segment->run(body);
  stack_floor = outer_floor;
  segment_top = outer_top;
  bytes_in_use = outer_use;

  keep_segment(std::move(segment));
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace dilator::detail
