// Inside the library a failure is an exception. The API turns it into an absl::Status.
#pragma once

#include <absl/status/status.h>

#include <optional>
#include <stdexcept>
#include <string>

#include "core/text.h"
#include "dilator/basics.h"

namespace dilator::detail {

class Error : public std::runtime_error {
 public:
  Error(absl::StatusCode code, const std::string& message, std::optional<Place> place = {})
      : std::runtime_error(message), code_(code), place_(place) {}
  explicit Error(const absl::Status& status);

  absl::StatusCode code() const { return code_; }
  std::optional<Place> place() const { return place_; }
  bool is_rejection() const { return code_ == absl::StatusCode::kInvalidArgument; }
  absl::Status status() const;

 private:
  absl::StatusCode code_;
  std::optional<Place> place_;
};

// The input is at fault.
[[noreturn]] void reject(const std::string& why, std::optional<Place> place = {});

// The input is fine, but no answer is known.
[[noreturn]] void unknown(const std::string& why);

// A plugin has given answers that break a law. The checker reports these under that law.
[[noreturn]] void refute(const std::string& plugin, const std::string& what);

// A plugin is at fault in another way.
[[noreturn]] void blame(const std::string& plugin, const std::string& what);

// Throws "WHAT exceeds the limit of LIMIT UNIT", and names the flag.
[[noreturn]] void exceed(std::string_view what, std::uint64_t limit, std::string_view unit,
                         std::string_view flag, std::optional<Place> place = {});

}  // namespace dilator::detail
