// The call from the host that is in progress, and what an author can ask of it.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <new>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "dilator/abi.h"
#include "dilator/sdk/list.h"

namespace dilator::sdk {

namespace detail {

struct Frame {
  dilator_call* call;
  bool linear;
};

// Hidden, so that each plugin has its own.
[[gnu::visibility("hidden")]] inline constinit thread_local const Frame* frame = nullptr;

// T{}. It is never destroyed, since a destructor of the host's may still call the plugin.
template <class T>
[[gnu::visibility("hidden")]] const T& blank() {
  alignas(T) static std::array<std::byte, sizeof(T)> home;
  static const T* const value = new (home.data()) T{};
  return *value;
}

// Unwinds the plugin's frames. The host has kept the cause.
struct Unwind {};

// Calls a member of dilator_host.
template <class Member, class... Arguments>
int ask(Member member, Arguments... arguments) {
  dilator_call* call = frame->call;
  const int result = (call->host->*member)(call, arguments...);
  if (result == DILATOR_FAILED) throw Unwind();
  return result;
}

// Whether the host's release has the member at this offset.
inline bool host_has(std::size_t offset) { return frame->call->host->size > offset; }

// Runs a function of the ABI, and lets no exception out.
template <class Body>
int enter(dilator_call* call, bool linear, const Body& body) noexcept {
  const Frame here{call, linear};
  const Frame*& current = frame;
  const Frame* const outer = current;
  current = &here;
  int result = DILATOR_FAILED;
  try {
    result = body();
  } catch (const Unwind&) {
    result = DILATOR_FAILED;
  } catch (const std::exception& thrown) {
    call->host->fail(call, thrown.what());
  } catch (...) {
    call->host->fail(call, "it threw an exception");
  }
  current = outer;
  return result;
}

inline void put(std::span<const std::uint32_t> words) {
  ask(&dilator_host::put, words.data(), words.size());
}

// Puts the text, if there is one.
inline int put_text(const std::optional<std::string>& text) {
  return text ? ask(&dilator_host::put_text, text->c_str()) : DILATOR_NO;
}

template <class T>
concept OptionalText = std::is_convertible_v<T, std::optional<std::string>>;

}  // namespace detail

// Whether the call in progress is in the linear reading.
inline bool is_linear() { return detail::frame->linear; }

// Counts steps of a long loop, so that the user's limit and Ctrl-C can end it.
inline void spend(std::uint64_t steps = 1) { detail::ask(&dilator_host::spend, steps); }

// Refuses the input, such as the parameters.
[[noreturn]] inline void reject(const std::string& why) {
  detail::frame->call->host->reject(detail::frame->call, nullptr, why.c_str());
  throw detail::Unwind();
}

// An element of the order X. In the partial reading, `<=>` is not available.
struct Point {
  dilator_point id = 0;  // tells points apart, and says nothing of their order

  friend bool operator==(Point, Point) = default;
  friend bool operator<=(Point a, Point b) {
    return detail::ask(&dilator_host::less_equal, a.id, b.id) == DILATOR_YES;
  }
  friend bool operator>=(Point a, Point b) { return b <= a; }
  friend bool operator<(Point a, Point b) { return a != b && a <= b; }
  friend bool operator>(Point a, Point b) { return b < a; }
  friend std::strong_ordering operator<=>(Point a, Point b) {
    if (a == b) return std::strong_ordering::equal;
    return detail::ask(&dilator_host::compare, a.id, b.id) <=> 0;
  }
};

// In `generate`: a number below `count`, if there is one.
inline std::optional<std::uint32_t> choose(std::uint32_t count) {
  std::uint32_t choice = 0;
  const bool found = detail::ask(&dilator_host::choose, count, &choice) == DILATOR_YES;
  return found ? std::optional(choice) : std::nullopt;
}

// In `generate`: a size up to `most` that a point may have, if there is one.
inline std::optional<std::uint32_t> choose_size(std::uint32_t most) {
  std::uint32_t size = 0;
  const bool found = detail::ask(&dilator_host::choose_size, most, &size) == DILATOR_YES;
  return found ? std::optional(size) : std::nullopt;
}

// In `generate`: a point of that size, if there is one.
inline std::optional<Point> choose_point(std::uint32_t size) {
  Point point;
  const bool found = detail::ask(&dilator_host::choose_point, size, &point.id) == DILATOR_YES;
  return found ? std::optional(point) : std::nullopt;
}

// In `generate`: takes a share of `size` off, and leaves at least 1 for each of `later` more parts.
// With none to come it takes all.
inline std::optional<std::uint32_t> choose_share(std::uint32_t& size, std::uint32_t later) {
  if (size <= later) return std::nullopt;
  const auto extra = later == 0 ? size - 1 : choose(size - later);
  if (!extra) return std::nullopt;
  size -= *extra + 1;
  return *extra + 1;
}

// The entries of Name[...].
class Parameters : public std::span<const dilator_parameter> {
 public:
  using span::span;

  // The n of Name[n]. Rejects anything else.
  std::uint32_t number() const {
    if (size() != 1 || front().name != nullptr)
      reject("expected one number in brackets, as in [2]");
    return front().number;
  }
};

}  // namespace dilator::sdk
