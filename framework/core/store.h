// Interning: equal arrays of words get the same small number.
#pragma once

#include <cstdint>
#include <span>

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

  // GCC drops a call that does nothing but prefetch, unless it is inlined.
  [[gnu::always_inline]] void prefetch(Handle handle) const {
    prefetch_up_to(&entries_[handle]);
    prefetch_up_to(entries_[handle]);
  }

 private:
  // With the hash in the slot, neither a miss nor a rehash reads the words.
  struct Slot {
    std::uint32_t hash = 0;
    Handle handle = kNoHandle;
  };

  Handle add(Words words);
  Handle intern_by_hash(Words words);
  void grow();

  Pool<std::uint32_t> pool_;
  Table<const std::uint32_t*> entries_;  // each points at a length and then the words
  Table<Slot> slots_;
  std::size_t hashed_ = 0;

  // The largest word of an element is mostly the handle of its newest part, which is part of
  // nothing else. So the first element with each largest word is kept under that word, where
  // recent ones lie together, and only the others take a cache miss in the hash table.
  Table<Handle> by_largest_;
  std::uint32_t largest_bound_ = UINT32_MAX;  // the least word that came too early for that table
};

}  // namespace dilator::detail
