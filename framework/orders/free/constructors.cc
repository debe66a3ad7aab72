#include "orders/free/constructors.h"

#include <new>

#include "base/work.h"
#include "orders/fixed_point.h"
#include "orders/free/direct_printer.h"
#include "orders/free/direct_reader.h"

namespace dilator::detail {

Constructors::Constructors(Node& argument, bool ordered) : argument_(argument), ordered_(ordered) {}

Constructors::~Constructors() = default;

Constructors* Constructors::of(const FixedPoint& z) {
  Constructors* const found = z.body().constructors();
  return found != nullptr && &found->argument_ == &z ? found : nullptr;
}

Constructors* Constructors::ordering(const FixedPoint& z) {
  Constructors* const found = of(z);
  return found != nullptr && found->ordered_ ? found : nullptr;
}

Head Constructors::head(Words words, std::size_t arity) {
  scratch_.assign(words.begin(), words.end());
  scratch_.push_back(static_cast<std::uint32_t>(arity));
  return (heads_.intern(scratch_) << 2U) | std::min(scratch_.back(), kWide);
}

Handle Constructors::apply(Head head, Words points) {
  if (points.empty()) return intern(head, 0, 0);
  if (points.size() < kWide) return intern(head, points.front(), points.back());
  const Words own = words_of(head);
  scratch_.assign(own.begin(), own.end());
  scratch_.insert(scratch_.end(), points.begin(), points.end());
  const Handle place = wide_.intern(scratch_);
  return intern(head, place, place);
}

Words Constructors::wide_points(const Layer& layer) const {
  return wide_words(layer).subspan(words_of(layer.head).size());
}

std::pair<Handle, Handle> Constructors::first_difference(const Layer& a, const Layer& b) const {
  const Words left = wide_words(a);
  const auto [x, y] = std::ranges::mismatch(left, wide_words(b));
  spend(static_cast<std::size_t>(x - left.begin()) / 16);
  return {*x, *y};
}

bool Constructors::less_equal(Handle a, Handle b) {
  const Layer left = layers_[a];
  const Layer right = layers_[b];
  return left.head == right.head &&
         std::ranges::equal(points(left), points(right), [this](Handle x, Handle y) {
           spend();
           return deeper([&] { return argument_.less_equal(x, y); });
         });
}

void Constructors::gather(Handle element, Gatherer& gatherer) const {
  const Layer layer = layers_[element];
  for (const Handle point : points(layer)) gatherer.visit(argument_, point);
}

Handle Constructors::add(Head head, Handle first, Handle last) {
  if (layers_.size() > kNoHandle / 4) throw std::bad_alloc();
  Layer& layer = layers_.emplace_back();
  layer.head = head;
  layer.ends = {first, last};
  return static_cast<Handle>(layers_.size() - 1);
}

Handle Constructors::intern_by_hash(Head head, Handle first, Handle last) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15U;
  if (2 * hashed_ >= slots_.size()) grow();
  const std::uint64_t mixed = (((std::uint64_t{first} << 32U) | last) * kGoldenRatio) + head;
  const auto hash = static_cast<std::uint32_t>((((mixed >> 32U) ^ mixed) * kGoldenRatio) >> 32U);
  const std::size_t mask = slots_.size() - 1;
  std::size_t i = hash & mask;
  for (; slots_[i].element != kNoHandle; i = (i + 1) & mask) {
    if (slots_[i].hash == hash && layers_[slots_[i].element].is(head, first, last))
      return slots_[i].element;
  }
  slots_[i] = {hash, add(head, first, last)};
  ++hashed_;
  return slots_[i].element;
}

void Constructors::grow() {
  constexpr std::size_t kSmall = 1U << 13U;
  Table<Slot> larger(std::max<std::size_t>(8, (slots_.size() < kSmall ? 8 : 2) * slots_.size()));
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.element == kNoHandle) continue;
    std::size_t i = slot.hash & mask;
    while (larger[i].element != kNoHandle) i = (i + 1) & mask;
    larger[i] = slot;
  }
  slots_ = std::move(larger);
}

}  // namespace dilator::detail
