// What went wrong, and where in the user's input.
#pragma once

#include <absl/status/statusor.h>

#include <exception>
#include <optional>
#include <string>
#include <string_view>

#include "dilator/basics.h"

namespace dilator::driver {

inline constexpr int kAnswered = 0;
inline constexpr int kRefuted = 1;
inline constexpr int kRefused = 2;
inline constexpr int kInterrupted = 130;

// A piece of input: a line of a file or an argument, or a part of one.
struct Text {
  std::string_view origin;  // the file, or what the argument is
  std::size_t line = 0;     // 0 for an argument
  std::string_view whole;
  std::string_view part = whole;
  bool may_have_comment = false;  // a line of input may; an argument, also in a script, may not

  Text with(std::string_view other) const { return {origin, line, whole, other, may_have_comment}; }
};

class Failure : public std::exception {
 public:
  explicit Failure(std::string text, int code = kRefused)
      : message(std::move(text)), exit_code(code) {}
  Failure(const absl::Status& status, const Text* source);

  const char* what() const noexcept override { return message.c_str(); }

  // Points at a place within the part, or at all of it.
  Failure& at(const Text& source, std::optional<Place> place = {});
  std::string render(bool colour, std::string_view label = "error:") const;

  std::string message;
  int exit_code = kRefused;
  std::string origin;
  std::size_t line = 0;
  std::size_t column = 0;  // in characters, from 1; 0 if there is no place

 private:
  std::string before_;
  std::string marked_;
  std::string after_;
};

inline void require(const absl::Status& status, const Text* source = nullptr) {
  if (!status.ok()) throw Failure(status, source);
}

template <class T>
T take(absl::StatusOr<T> result, const Text* source = nullptr) {
  require(result.status(), source);
  return *std::move(result);
}

[[noreturn]] void refuse(std::string message, const Text& source);

// These write to standard error at once, from any thread.
void warn(std::string message);
void warn(std::string message, const Text& source);

}  // namespace dilator::driver
