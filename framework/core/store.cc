#include "core/store.h"

#include <algorithm>
#include <new>

namespace dilator::detail {
namespace {

std::uint32_t hash_of(Words words) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15U;
  std::uint64_t hash = words.size();
  for (const std::uint32_t word : words) hash = ((hash >> 29U) ^ hash ^ word) * kGoldenRatio;
  return static_cast<std::uint32_t>((((hash >> 32U) ^ hash) * kGoldenRatio) >> 32U);
}

// For a few words this loop is quicker than a call of memcmp.
bool are_equal(Words a, Words b) {
  return std::ranges::equal(a, b, [](std::uint32_t x, std::uint32_t y) { return x == y; });
}

}  // namespace

Handle Store::intern(Words words) {
  std::uint32_t largest = 0;
  for (const std::uint32_t word : words) largest = std::max(largest, word);
  if (largest >= by_largest_.size()) {
    constexpr std::size_t kAlwaysDense = 1U << 12U;
    if (largest > kAlwaysDense + (8 * size())) largest_bound_ = std::min(largest_bound_, largest);
    if (largest >= largest_bound_) return intern_by_hash(words);
    while (largest >= by_largest_.size()) by_largest_.push_back(kNoHandle);
  }
  Handle& first = by_largest_[largest];
  if (first == kNoHandle) return first = add(words);
  return are_equal((*this)[first], words) ? first : intern_by_hash(words);
}

Handle Store::intern_by_hash(Words words) {
  if (3 * hashed_ >= 2 * slots_.size()) grow();
  const std::uint32_t hash = hash_of(words);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].handle != kNoHandle; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && are_equal((*this)[slots_[at].handle], words))
      return slots_[at].handle;
  }
  slots_[at] = {hash, add(words)};
  ++hashed_;
  return slots_[at].handle;
}

Handle Store::add(Words words) {
  if (size() > kNoHandle / 4) throw std::bad_alloc();
  std::uint32_t* entry = pool_.allocate(words.size() + 1);
  entry[0] = static_cast<std::uint32_t>(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) entry[i + 1] = words[i];
  entries_.push_back(entry);
  return static_cast<Handle>(size() - 1);
}

void Store::grow() {
  Table<Slot> larger(std::max<std::size_t>(8, 2 * slots_.size()));
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.handle == kNoHandle) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].handle != kNoHandle) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

}  // namespace dilator::detail
