#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/error.h"
#include "core/work.h"

namespace dilator::detail {

// Counts one level of a recursion while it lives, and refuses to pass the nesting limit.
class Level {
 public:
  Level(std::uint64_t& depth, std::string_view what, std::optional<Place> place = {})
      : depth_(depth) {
    if (depth >= limits().nesting) exceed(what, limits().nesting, "levels", "--max-nesting", place);
    ++depth;
  }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  ~Level() { --depth_; }

 private:
  std::uint64_t& depth_;
};

}  // namespace dilator::detail
