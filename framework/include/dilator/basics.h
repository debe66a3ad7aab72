// The plain values that the rest of the API shares.
#pragma once

#include <absl/status/status.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

namespace dilator {

std::string_view version();

enum class Reading : std::uint8_t { kLinear, kPartial };

enum class Relation : std::uint8_t { kLess, kEqual, kGreater, kIncomparable };

// All but kLatex read back as the same element, the last two with ReadOptions that name them.
enum class Notation : std::uint8_t { kText, kShort, kUnicode, kLatex, kSexp, kBrackets };

// Past a limit, a call returns ResourceExhausted, and limit_of() says which it was.
struct Limits {
  std::uint64_t nesting = 1'000'000;    // levels of one term or expression
  std::uint64_t input = 32U << 20U;     // bytes of one term or expression, read or written
  std::uint64_t expression = 200'000;   // parts of an expression with its definitions unfolded
  std::uint64_t parameter = 100'000;    // a number in Name[...]
  std::uint64_t elements = 10'000'000;  // elements listed in one order
  std::uint64_t work = 200'000'000;     // steps for one answer

  // Called now and then during long work, on the working thread, with the steps done so far.
  // Returning false ends the work with Cancelled.
  std::function<bool(std::uint64_t steps)> proceed;
};

// The members of Limits.
enum class Limit : std::uint8_t { kNesting, kInput, kExpression, kParameter, kElements, kWork };

// The name of that member, such as "nesting".
std::string_view name_of(Limit limit);

// The limit that a call has met, if that is why it failed.
std::optional<Limit> limit_of(const absl::Status& status);

// The bytes of the caller's text that an error is about.
struct Place {
  std::size_t offset = 0;
  std::size_t length = 0;
};

std::optional<Place> place_of(const absl::Status& status);

}  // namespace dilator
