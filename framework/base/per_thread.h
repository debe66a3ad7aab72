// Working memory that a thread keeps from one call to the next.
#pragma once

#include <utility>

namespace dilator::detail {

// Lends the thread's spare T while it lives, in the state that the last borrower left it in. If the
// spare is lent out already, or the thread is ending, it is a new T.
//
// A plain `thread_local T` would not do. It is destroyed before the destructors of globals and the
// functions of `atexit` run, and those may call the library.
template <class T>
class Borrowed {
 public:
  Borrowed() : value_(shelf.spare != nullptr ? std::exchange(shelf.spare, nullptr) : make()) {}
  Borrowed(const Borrowed&) = delete;
  Borrowed& operator=(const Borrowed&) = delete;
  ~Borrowed() {
    if (shelf.spare == nullptr && !shelf.closed) {
      shelf.spare = value_;
    } else {
      delete value_;
    }
  }

  T& operator*() const { return *value_; }
  T* operator->() const { return value_; }

 private:
  // It has no destructor, so it can be read for as long as the thread runs.
  struct Shelf {
    T* spare;
    bool closed;
  };

  struct Closer {
    ~Closer() {
      shelf.closed = true;
      delete std::exchange(shelf.spare, nullptr);
    }
  };

  [[gnu::noinline]] static T* make() {
    if (!shelf.closed) {
      thread_local const Closer closer;
    }
    return new T();
  }

  static inline constinit thread_local Shelf shelf = {nullptr, false};

  T* value_;
};

}  // namespace dilator::detail
