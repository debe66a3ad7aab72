// Recursion to any depth. Code recurses as the definitions do, and passes through deeper() once in
// each cycle, which moves to a new stack segment when the current one runs low. Unlike explicit
// stacks, this also carries the frames of plugins.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "platform/stack_segment.h"

namespace dilator::detail {

// The lowest address at which deeper() stays on the current stack.
extern constinit thread_local std::uintptr_t stack_floor;

void run_with_room(std::size_t extra, absl::FunctionRef<void()> body);

template <class Body>
[[gnu::noinline]] std::invoke_result_t<Body> call_with_room(std::size_t extra, Body& body) {
  using Result = std::invoke_result_t<Body>;
  if constexpr (std::is_void_v<Result>) {
    run_with_room(extra, body);
  } else {
    std::optional<Result> result;
    run_with_room(extra, [&] { result.emplace(body()); });
    return std::move(result).value();  // NOLINT(bugprone-unchecked-optional-access): set above
  }
}

// Whether 256 KiB of stack are left, and `extra` bytes more.
inline bool has_room(std::size_t extra) { return stack_position() - extra >= stack_floor; }

// Calls `body` with that much stack.
template <class Body>
[[gnu::always_inline]] inline std::invoke_result_t<Body> deeper(Body body, std::size_t extra = 0) {
  if (!has_room(extra)) [[unlikely]] {
    return call_with_room(extra, body);
  }
  return body();
}

// For the destructor of a shared tree, which must not recurse. `take(node, pending)` moves the
// children of a node to `pending`.
template <class Node, class Take>
void dismantle(Node& root, Take take) {
  std::vector<std::shared_ptr<const Node>> pending;
  take(root, pending);
  while (!pending.empty()) {
    const std::shared_ptr<const Node> next = std::move(pending.back());
    pending.pop_back();
    if (next.use_count() == 1) take(const_cast<Node&>(*next), pending);
  }
}

}  // namespace dilator::detail
