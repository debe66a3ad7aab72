#include "base/stack.h"

#include <pthread.h>
#include <sys/mman.h>
#include <ucontext.h>

#include <algorithm>
#include <exception>
#include <new>

#include "absl/base/config.h"
#include "base/error.h"
#include "base/work.h"

#ifdef ABSL_HAVE_ADDRESS_SANITIZER
#include <sanitizer/common_interface_defs.h>
#endif
#ifdef ABSL_HAVE_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace dilator::detail {
namespace {

constexpr std::size_t kReserve = 256U << 10U;
constexpr std::size_t kSegmentSize = 16U << 20U;
constexpr std::size_t kMostOfThreadStack = 4U << 20U;
constexpr std::size_t kGuardSize = 64U << 10U;

// Runaway recursion is stopped when it has used this much for each level of the nesting limit.
#if defined(ABSL_HAVE_ADDRESS_SANITIZER) || !defined(__OPTIMIZE__)
constexpr std::size_t kBytesPerLevel = 8U << 10U;
#else
constexpr std::size_t kBytesPerLevel = 2U << 10U;
#endif

class Segment {
 public:
  explicit Segment(std::size_t size) : size_(size) {
    base_ = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                 MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (base_ == MAP_FAILED) throw std::bad_alloc();
    madvise(base_, size, MADV_HUGEPAGE);
    mprotect(base_, kGuardSize, PROT_NONE);
  }
  Segment(const Segment&) = delete;
  Segment& operator=(const Segment&) = delete;
  ~Segment() { munmap(base_, size_); }

  char* bottom() const { return static_cast<char*>(base_) + kGuardSize; }
  std::size_t room() const { return size_ - kGuardSize; }

 private:
  void* base_;
  std::size_t size_;
};

struct Visit {
  absl::FunctionRef<void()> body;
  std::exception_ptr thrown;
  ucontext_t caller;
};

thread_local Visit* pending_visit = nullptr;
thread_local std::uintptr_t segment_top = 0;
thread_local std::size_t bytes_in_use = 0;
// Fresh pages are costly, so a thread keeps the segments that it has used, up to a point.
thread_local std::vector<std::unique_ptr<Segment>> spare_segments;
constexpr std::size_t kMostSpareSegments = 8;

std::unique_ptr<Segment> take_segment(std::size_t size) {
  while (!spare_segments.empty()) {
    std::unique_ptr<Segment> segment = std::move(spare_segments.back());
    spare_segments.pop_back();
    if (segment->room() + kGuardSize >= size) return segment;
  }
  return std::make_unique<Segment>(size);
}

std::uintptr_t floor_of_thread() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return UINTPTR_MAX - 1;
  void* bottom = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  const auto top = reinterpret_cast<std::uintptr_t>(bottom) + size;
  return top - std::min(size, kMostOfThreadStack) + kReserve;
}

// No exception may leave a segment by unwinding, so it is carried across.
void run_visit(Visit& visit) noexcept {
  try {
    visit.body();
  } catch (...) {
    visit.thrown = std::current_exception();
  }
}

void enter_segment() {
#ifdef ABSL_HAVE_ADDRESS_SANITIZER
  const void* outer = nullptr;
  std::size_t outer_size = 0;
  __sanitizer_finish_switch_fiber(nullptr, &outer, &outer_size);
#endif
  run_visit(*pending_visit);
#ifdef ABSL_HAVE_ADDRESS_SANITIZER
  __sanitizer_start_switch_fiber(nullptr, outer, outer_size);
#endif
}

void switch_to(const Segment& segment, Visit& visit) {
  ucontext_t context;
  getcontext(&context);
  context.uc_stack.ss_sp = segment.bottom();
  context.uc_stack.ss_size = segment.room();
  context.uc_link = &visit.caller;
  makecontext(&context, enter_segment, 0);
  pending_visit = &visit;
#ifdef ABSL_HAVE_ADDRESS_SANITIZER
  void* saved = nullptr;
  __sanitizer_start_switch_fiber(&saved, segment.bottom(), segment.room());
#endif
#ifdef ABSL_HAVE_THREAD_SANITIZER
  void* outer = __tsan_get_current_fiber();
  void* fiber = __tsan_create_fiber(0);
  __tsan_switch_to_fiber(fiber, 0);
#endif
  swapcontext(&visit.caller, &context);
#ifdef ABSL_HAVE_THREAD_SANITIZER
  __tsan_switch_to_fiber(outer, 0);
  __tsan_destroy_fiber(fiber);
#endif
#ifdef ABSL_HAVE_ADDRESS_SANITIZER
  __sanitizer_finish_switch_fiber(saved, nullptr, nullptr);
#endif
  pending_visit = nullptr;
}

}  // namespace

constinit thread_local std::uintptr_t stack_floor = UINTPTR_MAX;

void run_with_room(std::size_t extra, absl::FunctionRef<void()> body) {
  if (stack_floor == UINTPTR_MAX) {
    stack_floor = floor_of_thread();
    deeper(body, extra);
    return;
  }
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  const std::size_t used = bytes_in_use + (segment_top > here ? segment_top - here : 0);
  if (used / kBytesPerLevel > limits().nesting) {
    throw_past_limit("the recursion", Limit::kNesting);
  }
  const std::size_t size = kSegmentSize + ((extra + (extra / 4)) / kGuardSize * kGuardSize);
  std::unique_ptr<Segment> segment = take_segment(size);

  const auto bottom = reinterpret_cast<std::uintptr_t>(segment->bottom());
  const auto outer_floor = std::exchange(stack_floor, bottom + kReserve);
  const auto outer_top = std::exchange(segment_top, bottom + segment->room());
  const auto outer_use = std::exchange(bytes_in_use, used);
  Visit visit{body, nullptr, {}};
  switch_to(*segment, visit);
  stack_floor = outer_floor;
  segment_top = outer_top;
  bytes_in_use = outer_use;

  if (spare_segments.size() == kMostSpareSegments) spare_segments.erase(spare_segments.begin());
  spare_segments.push_back(std::move(segment));
  if (visit.thrown) std::rethrow_exception(visit.thrown);
}

}  // namespace dilator::detail
