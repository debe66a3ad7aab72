// Running a function in a copy of this process. A call that the system refuses throws
// std::system_error.
#pragma once

#include <absl/functional/function_ref.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <type_traits>

namespace dilator::detail {

std::shared_ptr<void> share_bytes_with_subprocesses(std::size_t size);

// A T that this process and its later subprocesses all see.
template <class T>
std::shared_ptr<T> share_with_subprocesses() {
  static_assert(std::is_trivially_destructible_v<T>);
  const std::shared_ptr<void> bytes = share_bytes_with_subprocesses(sizeof(T));
  return {bytes, new (bytes.get()) T};
}

// It ends with this object, and with this process.
class Subprocess {
 public:
  struct Ending {
    std::optional<std::string> result;  // what the function returned, if it did
    // Else the name of the signal that ended it. That is not known to a caller who ignores SIGCHLD.
    std::optional<std::string> signal;
  };

  explicit Subprocess(absl::FunctionRef<std::string()> function);
  Subprocess(const Subprocess&) = delete;
  Subprocess& operator=(const Subprocess&) = delete;
  ~Subprocess();

  // Returns when one of them has news, a signal comes, or the time has passed.
  static void wait_for_any(std::span<const Subprocess* const> all, std::chrono::milliseconds time);

  // Never waits. Says how the subprocess has ended, if it has.
  std::optional<Ending> look();

 private:
  bool receive();
  bool has_ended(bool wait);

  std::int64_t process_ = 0;  // 0 once it has ended
  int status_ = 0;
  int output_ = -1;
  std::string received_;
};

}  // namespace dilator::detail
