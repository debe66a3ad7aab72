#include "counting/enumerator.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>

#include "base/error.h"
#include "base/work.h"

namespace dilator::detail {
namespace {

// Passes from the order that has too many elements up to level_within().
struct TooManyElements {};

}  // namespace

// Runs through all sequences of choices, by replaying the last one up to its last open choice.
class Enumerator::Odometer final : public Choices {
 public:
  explicit Odometer(Enumerator& enumerator) : enumerator_(enumerator) {}

  std::optional<std::uint32_t> choose(std::uint32_t count) override {
    spend();
    count = enumerator_.bounded(count);
    if (count == 0) return std::nullopt;
    if (next_ == digits_.size()) digits_.push_back({0, count});
    if (digits_[next_].count != count)
      throw_plugin_fault("a plugin", "generates differently on a second run");
    return digits_[next_++].value;
  }

  std::optional<Handle> pick(Node& node, std::uint32_t size) override {
    const std::vector<Handle>& level = enumerator_.level(node, size);
    const auto index = choose(static_cast<std::uint32_t>(level.size()));
    return index ? std::optional(level[*index]) : std::nullopt;
  }

  std::optional<std::uint32_t> choose_size(Node& node, std::uint32_t most) override {
    enumerator_.level(node, most);
    const std::vector<std::uint32_t>& sizes = enumerator_.levels_[&node].inhabited;
    const auto index =
        choose(static_cast<std::uint32_t>(std::ranges::upper_bound(sizes, most) - sizes.begin()));
    return index ? std::optional(sizes[*index]) : std::nullopt;
  }

  bool excludes(Node& node, std::uint32_t size) override {
    return enumerator_.cutoff_ == 0 && enumerator_.counter_.excludes(node, size);
  }

  bool advance() {
    digits_.resize(std::exchange(next_, 0));
    while (!digits_.empty() && ++digits_.back().value == digits_.back().count) digits_.pop_back();
    return !digits_.empty();
  }

 private:
  struct Digit {
    std::uint32_t value;
    std::uint32_t count;
  };

  Enumerator& enumerator_;
  std::vector<Digit> digits_;
  std::size_t next_ = 0;
};

class Enumerator::Dice final : public Choices {
 public:
  Dice(Enumerator& enumerator, std::mt19937_64& random, std::uint32_t size)
      : enumerator_(enumerator), random_(random), tries_left_(kTriesPerSize * size) {}

  std::optional<std::uint32_t> choose(std::uint32_t count) override {
    count = enumerator_.bounded(count);
    if (count == 0) return std::nullopt;
    // The standard distributions differ between libraries, and a seed should not.
    return static_cast<std::uint32_t>(random_() % count);
  }

  std::optional<std::uint32_t> choose_size(Node& /*node*/, std::uint32_t most) override {
    const auto less = choose(most);
    return less ? std::optional(most - *less) : std::nullopt;
  }

  bool excludes(Node& /*node*/, std::uint32_t /*size*/) override { return false; }

  // Some sizes have no elements, so the tries drift to the sizes nearby.
  std::optional<Handle> pick(Node& node, std::uint32_t size) override {
    for (std::uint32_t round = 0; round < kRounds && tries_left_ > 0; ++round) {
      --tries_left_;
      const std::uint32_t drift = round / kRoundsPerSize;
      const std::uint32_t wanted = drift < size ? size - drift : size + 1;
      spend();
      if (const auto found = deeper([&] { return node.generate(wanted, *this); })) return found;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::uint64_t kTriesPerSize = 400;
  static constexpr std::uint32_t kRounds = 12;
  static constexpr std::uint32_t kRoundsPerSize = 4;

  Enumerator& enumerator_;
  std::mt19937_64& random_;
  std::uint64_t tries_left_;
};

std::uint32_t Enumerator::bounded(std::uint32_t count) const {
  if (count != DILATOR_UNBOUNDED) return count;
  if (cutoff_ == 0)
    throw_bad_input("this order cannot be enumerated: a size has infinitely many elements");
  return cutoff_;
}

const std::vector<Handle>& Enumerator::level(Node& node, std::uint32_t size) {
  // A listed element pays for the dead ends around it, up to this many steps.
  constexpr std::uint64_t kStepsPerElement = 400;
  constexpr std::uint64_t kStepsPerTry = 16;
  Levels& levels = levels_[&node];
  if (levels.by_size.empty()) levels.by_size.emplace_back();
  while (levels.by_size.size() <= size) {
    const auto next = static_cast<std::uint32_t>(levels.by_size.size());
    spend(sizeof(std::vector<Handle>));
    std::vector<Handle> found;
    Odometer odometer(*this);
    do {
      spend(kStepsPerTry);
      if (const auto element = deeper([&] { return node.generate(next, odometer); })) {
        if (levels.total + found.size() >= most_) throw TooManyElements();
        if (levels.total + found.size() >= limits().elements) {
          throw_past_limit("the list", Limit::kElements);
        }
        found.push_back(*element);
        grant(kStepsPerElement);
      }
    } while (odometer.advance());
    levels.total += found.size();
    if (!found.empty()) levels.inhabited.push_back(next);
    levels.by_size.push_back(std::move(found));
  }
  return levels.by_size[size];
}

const std::vector<Handle>* Enumerator::level_within(Node& node, std::uint32_t size,
                                                    std::uint64_t most) {
  most_ = std::min(most, limits().elements);
  const absl::Cleanup restore = [this] { most_ = UINT64_MAX; };
  try {
    return &level(node, size);
  } catch (const TooManyElements&) {
    return nullptr;
  }
}

std::vector<Handle> Enumerator::up_to(Node& node, std::uint32_t size) {
  size = counter_.size_to_list(node, size);
  std::vector<Handle> all;
  for (std::uint32_t n = 0; n < size; ++n) {
    const std::vector<Handle>& more = level(node, n + 1);
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

std::vector<std::string> Enumerator::count(Node& node, std::uint32_t size) {
  if (auto counts = counter_.counts(node, size)) return std::move(*counts);
  std::vector<std::string> counts;
  while (counts.size() < size)
    counts.push_back(cat(level(node, static_cast<std::uint32_t>(counts.size() + 1)).size()));
  return counts;
}

std::optional<Handle> Enumerator::sample(Node& node, std::uint32_t size, std::mt19937_64& random) {
  return Dice(*this, random, size).pick(node, size);
}

}  // namespace dilator::detail
