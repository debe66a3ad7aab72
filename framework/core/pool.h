// Memory for many small arrays that never move and are freed together.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

namespace dilator::detail {

template <class T>
class Pool {
 public:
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
  [[gnu::noinline]] void grow(std::size_t count) {
    constexpr std::size_t kLargestBlock = (1U << 20U) / sizeof(T);
    block_size_ = std::min(2 * block_size_, kLargestBlock);
    left_ = std::max(count, block_size_);
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would initialise the block
    next_ = blocks_.emplace_back(std::make_unique_for_overwrite<T[]>(left_)).get();
  }

  std::vector<std::unique_ptr<T[]>> blocks_;  // NOLINT(modernize-avoid-c-arrays)
  T* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t block_size_ = 4;
};

}  // namespace dilator::detail
