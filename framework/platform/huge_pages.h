// Large tables are read at random, so they ask for huge pages: fewer faults, and fewer TLB misses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <vector>

namespace dilator::detail {

inline constexpr std::size_t kHugePage = 2U << 20U;

// A hint, which changes nothing where the system has no such pages.
void ask_for_huge_pages(void* memory, std::size_t bytes);

template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class Other>
  explicit HugePageAllocator(HugePageAllocator<Other> /*other*/) {}

  static T* allocate(std::size_t count) {
    const std::size_t bytes = count * sizeof(T);  // NOLINT(bugprone-sizeof-expression)
    if (bytes < kHugePage) return std::allocator<T>().allocate(count);
    void* memory = operator new(bytes, std::align_val_t{kHugePage});
    ask_for_huge_pages(memory, bytes);
    return static_cast<T*>(memory);
  }

  static void deallocate(T* memory, std::size_t count) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression)
    if (count * sizeof(T) < kHugePage) return std::allocator<T>().deallocate(memory, count);
    operator delete(static_cast<void*>(memory), std::align_val_t{kHugePage});
  }

  friend bool operator==(HugePageAllocator, HugePageAllocator) = default;
};

template <class T>
using Table = std::vector<T, HugePageAllocator<T>>;

// Starts to load this entry and the cache lines before it. The parts of an element are made just
// before it, so this fetches them side by side and not one after another.
template <class T>
[[gnu::always_inline]] inline void prefetch_up_to(const T* entry) {
  constexpr std::uintptr_t kLine = 64;
  const auto address = reinterpret_cast<std::uintptr_t>(entry);
  for (std::uintptr_t back = 0; back < 4 * kLine; back += kLine) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie outside the table
    __builtin_prefetch(reinterpret_cast<const void*>(address - back));
  }
}

}  // namespace dilator::detail
