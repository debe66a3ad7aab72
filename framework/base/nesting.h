#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/error.h"
#include "base/work.h"

namespace dilator::detail {

// Counts one level of a recursion while it lives, and refuses to pass the nesting limit.
class Level {
 public:
  Level(std::uint64_t& depth, std::string_view what, std::optional<Place> place = {})
      : depth_(depth) {
    if (depth >= limits().nesting) throw_past_limit(what, Limit::kNesting, place);
    ++depth;
  }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  ~Level() { --depth_; }

 private:
  std::uint64_t& depth_;
};

}  // namespace dilator::detail
