// Running a function on another stack. Stacks grow towards lower addresses.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>

namespace dilator::detail {

[[gnu::always_inline]] inline std::uintptr_t stack_position() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

struct StackBounds {
  std::uintptr_t bottom = 0;
  std::uintptr_t top = 0;

  std::size_t size() const { return top - bottom; }
};

// The stack that this thread began with, where the system tells.
std::optional<StackBounds> stack_of_thread();

// Memory for a stack, above some pages that stop an overflow.
class StackSegment {
 public:
  explicit StackSegment(std::size_t least_size);
  StackSegment(const StackSegment&) = delete;
  StackSegment& operator=(const StackSegment&) = delete;
  ~StackSegment();

  StackBounds bounds() const;

  // Calls `body` on this stack. No exception may leave a stack by unwinding, so it is returned.
  std::exception_ptr run(absl::FunctionRef<void()> body);

 private:
  std::size_t size_;
  char* bottom_;
};

}  // namespace dilator::detail
