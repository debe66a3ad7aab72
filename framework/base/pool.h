// Memory for many small arrays that never move and are freed together.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "platform/huge_pages.h"

namespace dilator::detail {

template <class T>
class Pool {
 public:
  Pool() = default;
  Pool(Pool&& other) noexcept { *this = std::move(other); }
  Pool& operator=(Pool&& other) noexcept {
    std::swap(blocks_, other.blocks_);
    std::swap(next_, other.next_);
    std::swap(left_, other.left_);
    std::swap(block_size_, other.block_size_);
    return *this;
  }
  ~Pool() = default;

  T* allocate(std::size_t count) {
    if (count > left_) grow(count);
    left_ -= count;
    next_ += count;
    return next_ - count;
  }

  // Frees everything, and keeps the last block for the next use.
  void clear() {
    if (blocks_.empty()) return;
    blocks_.erase(blocks_.begin(), blocks_.end() - 1);
    left_ += static_cast<std::size_t>(next_ - blocks_[0].get());
    next_ = blocks_[0].get();
  }

 private:
  struct Release {
    std::size_t count;
    void operator()(T* block) const { HugePageAllocator<T>::deallocate(block, count); }
  };

  [[gnu::noinline]] void grow(std::size_t count) {
    block_size_ = std::min(2 * block_size_, (kHugePage + sizeof(T) - 1) / sizeof(T));
    count = std::max(count, block_size_);
    std::unique_ptr<T, Release> block(HugePageAllocator<T>::allocate(count), {count});
    next_ = blocks_.emplace_back(std::move(block)).get();
    left_ = count;
  }

  std::vector<std::unique_ptr<T, Release>> blocks_;
  T* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t block_size_ = 4;
};

}  // namespace dilator::detail
