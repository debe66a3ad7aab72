#include "ordinals/ordinal.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <mutex>

#include "base/error.h"

namespace dilator::detail {

// The values of ϑ form the same forest as the terms of any Bachmann-Howard fixed point, whose
// preorder is their order; see bachmann_howard.h. So a comparison follows one path and never
// branches.
struct Ordinal::Data {
  enum class Kind : std::uint8_t { kSum, kTheta, kBigOmega, kBigEpsilon };

  Kind kind = Kind::kSum;
  std::vector<CantorTerm> terms;  // an ε-number does not count its reference to itself
  Ordinal argument;
  std::size_t hash = 0;

  // These lead to parts, which the members above keep alive.
  const Data* peak = nullptr;  // the largest ε-number that is not above it
  const Data* star = nullptr;
  const Data* parent = nullptr;
  const Data* jump = nullptr;  // an ancestor at a skew-binary distance
  std::uint32_t height = 0;    // of the tower of exponents over the peak
  std::uint32_t depth = 0;     // in the forest

  mutable std::atomic<std::size_t> references{1};
  mutable const Data* next_to_free = nullptr;

  static const Data* ancestor(const Data* s, std::uint32_t depth) {
    while (s->depth > depth) s = s->jump->depth >= depth ? s->jump : s->parent;
    return s;
  }

  void find_parent() {
    const auto is_lower = [this](const Data* r) { return r->argument < argument; };
    const Data* r = argument.is_zero() ? nullptr : argument.data_->star;
    while (r != nullptr && is_lower(r)) {
      r = r->jump != r && r->jump != r->parent && is_lower(r->jump) ? r->jump : r->parent;
    }
    parent = r;
    jump = r != nullptr ? r : this;
    if (r == nullptr) return;
    depth = r->depth + 1;
    if (r->depth - r->jump->depth == r->jump->depth - r->jump->jump->depth) jump = r->jump->jump;
  }
};

// Finds the one copy of each ordinal. It is never destroyed, so ordinals may outlive main().
class Ordinal::Table {
 public:
  static Ordinal intern(std::unique_ptr<Data> data) {
    Shard& shard = shard_of(*data);
    const std::scoped_lock lock(shard.mutex);
    Ordinal result;
    if (const auto found = shard.all.find(data.get()); found != shard.all.end()) {
      std::size_t count = (*found)->references.load();
      while (count != 0 && !(*found)->references.compare_exchange_weak(count, count + 1)) {
      }
      if (count != 0) {
        result.data_ = *found;
        return result;
      }
      shard.all.erase(found);  // another thread is freeing it
    }
    if (data->kind != Data::Kind::kSum) data->terms.push_back({{}, 1});
    shard.all.insert(data.get());
    if (data->kind != Data::Kind::kSum) data->terms[0].exponent.data_ = data.get();
    result.data_ = data.release();
    return result;
  }

  static Ordinal epsilon(Data::Kind kind, const Ordinal& argument) {
    constexpr std::uint64_t kSteps = 64;
    spend(kSteps);
    auto data = std::make_unique<Data>();
    data->kind = kind;
    data->argument = argument;
    data->hash = mix(static_cast<std::size_t>(kind), argument.hash());
    data->peak = data.get();
    if (kind == Data::Kind::kTheta) {
      data->star = data.get();
      data->find_parent();
    }
    return intern(std::move(data));
  }

  static void forget(const Data* data) {
    Shard& shard = shard_of(*data);
    const std::scoped_lock lock(shard.mutex);
    const auto found = shard.all.find(data);
    if (found != shard.all.end() && *found == data) shard.all.erase(found);
  }

  static std::size_t mix(std::size_t hash, std::size_t word) {
    constexpr std::size_t kGoldenRatio = 0x9E3779B97F4A7C15U;
    hash = (hash + word + 1) * kGoldenRatio;
    return hash ^ (hash >> 29U);
  }

 private:
  struct Hash {
    std::size_t operator()(const Data* data) const { return data->hash; }
  };
  struct Equal {
    bool operator()(const Data* a, const Data* b) const {
      return a->kind == b->kind &&
             (a->kind == Data::Kind::kSum ? a->terms == b->terms : a->argument == b->argument);
    }
  };
  struct Shard {
    std::mutex mutex;
    absl::flat_hash_set<const Data*, Hash, Equal> all;
  };

  static Shard& shard_of(const Data& data) {
    static auto& shards = *new std::array<Shard, 16>;
    return shards[(data.hash >> 24U) % shards.size()];
  }
};

Ordinal::Ordinal(const Data* data) noexcept : data_(data) {
  if (data != nullptr) data->references.fetch_add(1, std::memory_order_relaxed);
}

// Frees parts in a loop, as an ordinal may be nested to any depth.
void Ordinal::release(const Data* data) noexcept {
  const Data* pending = nullptr;
  const auto drop = [&pending](const Data* part) {
    if (part == nullptr || part->references.fetch_sub(1) != 1) return;
    part->next_to_free = std::exchange(pending, part);
  };
  for (drop(data); pending != nullptr;) {
    auto* dead = const_cast<Data*>(std::exchange(pending, pending->next_to_free));
    Table::forget(dead);
    drop(std::exchange(dead->argument.data_, nullptr));
    for (CantorTerm& term : dead->terms) {
      const Data* exponent = std::exchange(term.exponent.data_, nullptr);
      if (exponent != dead) drop(exponent);
    }
    delete dead;
  }
}

Ordinal::Ordinal(const Natural& number) {
  if (number != 0) *this = omega_to({}, number);
}

Ordinal::Ordinal(std::vector<CantorTerm> terms) {
  // A stored term costs about as much time as this many steps.
  constexpr std::uint64_t kStepsPerTerm = 16;
  if (terms.empty()) return;
  if (terms.size() == 1 && terms[0].exponent.is_epsilon() && terms[0].coefficient == 1) {
    *this = terms[0].exponent;
    return;
  }
  auto data = std::make_unique<Data>();
  const Data* first = terms[0].exponent.data_;
  data->peak = first != nullptr ? first->peak : nullptr;
  data->height = first != nullptr ? first->height + 1 : 1;
  for (const auto& [exponent, coefficient] : terms) {
    const auto& limbs = coefficient.backend();
    spend(kStepsPerTerm + limbs.size());
    data->hash = Table::mix(data->hash, exponent.hash());
    for (unsigned i = 0; i < limbs.size(); ++i)
      data->hash = Table::mix(data->hash, limbs.limbs()[i]);
    if (exponent.is_zero() || (exponent.data_ != first && terms[0].exponent.is_countable()))
      continue;
    if (std::is_lt(compare(data->star, exponent.data_->star))) data->star = exponent.data_->star;
  }
  data->terms = std::move(terms);
  *this = Table::intern(std::move(data));
}

const Ordinal& Ordinal::one() {
  static const auto& value = *new Ordinal(Natural(1));
  return value;
}

const Ordinal& Ordinal::omega() {
  static const auto& value = *new Ordinal(omega_to(one()));
  return value;
}

const Ordinal& Ordinal::big_omega() {
  static const auto& value = *new Ordinal(Table::epsilon(Data::Kind::kBigOmega, {}));
  return value;
}

const Ordinal& Ordinal::big_epsilon() {
  static const auto& value = *new Ordinal(Table::epsilon(Data::Kind::kBigEpsilon, {}));
  return value;
}

const Ordinal& Ordinal::bachmann_howard() {
  static const auto& value = *new Ordinal(theta(big_epsilon()));
  return value;
}

Ordinal Ordinal::omega_to(const Ordinal& exponent, const Natural& coefficient) {
  return Ordinal(std::vector<CantorTerm>{{exponent, coefficient}});
}

Ordinal Ordinal::theta(const Ordinal& argument) {
  return Table::epsilon(Data::Kind::kTheta, argument);
}

std::span<const CantorTerm> Ordinal::terms() const {
  return is_zero() ? std::span<const CantorTerm>() : std::span(data_->terms);
}

bool Ordinal::is_finite() const { return is_zero() || terms()[0].exponent.is_zero(); }
bool Ordinal::is_successor() const { return !is_zero() && terms().back().exponent.is_zero(); }
bool Ordinal::is_epsilon() const { return !is_zero() && data_->kind != Data::Kind::kSum; }

bool Ordinal::is_countable() const {
  return is_zero() || data_->peak == nullptr || data_->peak->kind == Data::Kind::kTheta;
}

Ordinal Ordinal::degree() const { return is_zero() ? Ordinal() : terms()[0].exponent; }

Ordinal Ordinal::limit_part() const {
  return is_successor() ? Ordinal(std::vector(terms().begin(), terms().end() - 1)) : *this;
}

Natural Ordinal::finite_part() const { return is_successor() ? terms().back().coefficient : 0; }

Ordinal Ordinal::star() const { return Ordinal(is_zero() ? nullptr : data_->star); }
const Ordinal& Ordinal::argument() const { return data_->argument; }
Ordinal Ordinal::parent() const { return Ordinal(data_->parent); }
std::size_t Ordinal::hash() const { return is_zero() ? 0 : data_->hash; }

std::strong_ordering Ordinal::compare(const Data* a, const Data* b) {
  while (a != b && a != nullptr && b != nullptr) {
    spend();
    if (a->peak == b->peak) {
      if (a->height != b->height) return a->height <=> b->height;
      const auto [left, right] = std::ranges::mismatch(a->terms, b->terms);
      spend(static_cast<std::uint64_t>(left - a->terms.begin()));
      if (left == a->terms.end() || right == b->terms.end())
        return a->terms.size() <=> b->terms.size();
      if (left->exponent == right->exponent)
        return left->coefficient.compare(right->coefficient) <=> 0;
      a = left->exponent.data_;
      b = right->exponent.data_;
      continue;
    }
    a = a->peak;
    b = b->peak;
    if (a == nullptr || b == nullptr) break;
    if (a->kind != b->kind) return a->kind <=> b->kind;
    if (!b->argument.is_zero() && b->argument.data_->star == a) return std::strong_ordering::less;
    if (!a->argument.is_zero() && a->argument.data_->star == b)
      return std::strong_ordering::greater;
    const std::strong_ordering by_depth = a->depth <=> b->depth;
    a = Data::ancestor(a, b->depth);
    b = Data::ancestor(b, a->depth);
    if (a == b) return by_depth;
    while (a->parent != b->parent) {
      const bool apart = a->jump != b->jump;
      a = apart ? a->jump : a->parent;
      b = apart ? b->jump : b->parent;
    }
    a = a->argument.data_;
    b = b->argument.data_;
  }
  return (a != nullptr && a != b) <=> (b != nullptr && a != b);
}

}  // namespace dilator::detail
