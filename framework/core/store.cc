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

}  // namespace

Handle Store::intern(Words words) {
  if (3 * entries_.size() >= 2 * slots_.size()) grow();
  const std::uint32_t hash = hash_of(words);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].handle != kNoHandle; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && std::ranges::equal((*this)[slots_[at].handle], words)) {
      return slots_[at].handle;
    }
  }
  std::uint32_t* entry = pool_.allocate(words.size() + 1);
  entry[0] = static_cast<std::uint32_t>(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) entry[i + 1] = words[i];
  entries_.push_back(entry);
  slots_[at] = {hash, static_cast<Handle>(entries_.size() - 1)};
  return slots_[at].handle;
}

void Store::grow() {
  if (slots_.size() > kNoHandle / 2) throw std::bad_alloc();
  std::vector<Slot> larger(std::max<std::size_t>(8, 2 * slots_.size()));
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
