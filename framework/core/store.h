// Interning: equal arrays of words get the same small number.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/pool.h"

namespace dilator::detail {

// An element of one order. Handles count up from 0, so a part is older than what is made of it.
using Handle = std::uint32_t;
using Words = std::span<const std::uint32_t>;

inline constexpr Handle kNoHandle = UINT32_MAX;

class Store {
 public:
  Handle intern(Words words);

  // The words stay where they are for the life of the store.
  Words operator[](Handle handle) const { return {entries_[handle] + 1, *entries_[handle]}; }
  std::size_t size() const { return entries_.size(); }

 private:
  // With the hash in the slot, neither a miss nor a rehash reads the words.
  struct Slot {
    std::uint32_t hash = 0;
    Handle handle = kNoHandle;
  };

  void grow();

  Pool<std::uint32_t> pool_;
  std::vector<const std::uint32_t*> entries_;  // each points at a length and then the words
  std::vector<Slot> slots_;
};

}  // namespace dilator::detail
