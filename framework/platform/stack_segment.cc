#include "platform/stack_segment.h"

#include <absl/base/config.h>
#include <pthread.h>
#include <sys/mman.h>
#include <ucontext.h>

#include <new>

#include "platform/huge_pages.h"
#include "platform/system.h"

#ifdef ABSL_HAVE_ADDRESS_SANITIZER
#include <sanitizer/common_interface_defs.h>
#endif
#ifdef ABSL_HAVE_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace dilator::detail {
namespace {

constexpr std::size_t kGuardSize = 64U << 10U;

#ifdef DILATOR_LINUX
constexpr int kStackMapping = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
#else
constexpr int kStackMapping = MAP_PRIVATE | MAP_ANONYMOUS;
#endif

struct Visit {
  absl::FunctionRef<void()> body;
  std::exception_ptr thrown;
  ucontext_t caller;
};

constinit thread_local Visit* pending_visit = nullptr;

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

void switch_to(char* bottom, std::size_t size, Visit& visit) {
  ucontext_t context;
  getcontext(&context);
  context.uc_stack.ss_sp = bottom;
  context.uc_stack.ss_size = size;
  context.uc_link = &visit.caller;
  makecontext(&context, enter_segment, 0);
  pending_visit = &visit;
#ifdef ABSL_HAVE_ADDRESS_SANITIZER
  void* saved = nullptr;
  __sanitizer_start_switch_fiber(&saved, bottom, size);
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

std::optional<StackBounds> stack_of_thread() {
#ifdef DILATOR_LINUX
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return std::nullopt;
  void* lowest = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  const auto bottom = reinterpret_cast<std::uintptr_t>(lowest);
  return StackBounds{bottom, bottom + size};
#else
  return std::nullopt;
#endif
}

StackSegment::StackSegment(std::size_t least_size)
    : size_((least_size + kGuardSize - 1) / kGuardSize * kGuardSize) {
  void* base = mmap(nullptr, kGuardSize + size_, PROT_READ | PROT_WRITE, kStackMapping, -1, 0);
  if (base == MAP_FAILED) throw std::bad_alloc();
  ask_for_huge_pages(base, kGuardSize + size_);
  mprotect(base, kGuardSize, PROT_NONE);
  bottom_ = static_cast<char*>(base) + kGuardSize;
}

StackSegment::~StackSegment() { munmap(bottom_ - kGuardSize, kGuardSize + size_); }

StackBounds StackSegment::bounds() const {
  const auto bottom = reinterpret_cast<std::uintptr_t>(bottom_);
  return {bottom, bottom + size_};
}

std::exception_ptr StackSegment::run(absl::FunctionRef<void()> body) {
  Visit visit{body, nullptr, {}};
  switch_to(bottom_, size_, visit);
  return visit.thrown;
}

}  // namespace dilator::detail
