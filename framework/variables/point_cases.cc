#include "variables/point_cases.h"

#include <absl/cleanup/cleanup.h>
#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "base/error.h"

namespace dilator::detail {
namespace {

// A transitive relation on a few points.
class Closure {
 public:
  explicit Closure(std::size_t size) : size_(size) {
    spend(size * size);
    less_.resize(size * size);
  }

  bool less(std::size_t p, std::size_t q) const { return less_[(p * size_) + q] != 0; }

  // Returns false if that would make a cycle.
  bool add(std::size_t p, std::size_t q) {
    if (p == q || less(q, p)) return false;
    if (less(p, q)) return true;
    spend(size_ * size_);
    for (std::size_t low = 0; low < size_; ++low) {
      if (low != p && !less(low, p)) continue;
      for (std::size_t high = 0; high < size_; ++high) {
        if (high == q || less(q, high)) less_[(low * size_) + high] = 1;
      }
    }
    return true;
  }

 private:
  std::size_t size_;
  std::vector<std::uint8_t> less_;
};

// A substitution acts on notation. So the two elements are written with their points numbered, and
// read again in each case. D then arranges and checks them as it would the substituted terms.
class CaseSearch {
 public:
  CaseSearch(const SupposedLayer& layer, const PointFacts& facts, Handle a, Handle b)
      : layer_(layer), facts_(facts) {
    absl::flat_hash_map<Handle, std::uint32_t> numbers;
    for (std::size_t side = 0; side < 2; ++side) {
      const auto number = [&](Node& node, Handle point) -> std::optional<Term> {
        if (&node != &layer.points) return std::nullopt;
        const auto [entry, is_new] = numbers.emplace(point, points_.size());
        if (is_new) points_.push_back({point, {}});
        points_[entry->second].occurs.at(side) = true;
        return pool_.make(DILATOR_TERM_POINT, {}, entry->second);
      };
      sides_.at(side) = layer.order.write(side == 0 ? a : b, Writer{pool_, number});
    }
    representatives_.resize(points_.size());
    std::iota(representatives_.begin(), representatives_.end(), 0);
    SupposedPoints& supposed = layer.supposed_points;
    while (supposed.size() < points_.size())
      supposed.numeral(static_cast<std::uint32_t>(supposed.size()));
  }

  CaseReport run() {
    CaseReport report;
    report.holds = layer_.order.is_linear()
                       ? holds_with_each_point_raised()
                       : holds_if([this](Handle p, Handle q) { return ask(p, q); });
    if (report.holds && (!layer_.stable || met_no_element_))
      report.holds = holds_in_each_partition(0);
    report.supposed = !open_.empty();
    for (const auto& [p, q] : report.holds ? known_ : open_) {
      if (points_[p].occurs[0] && points_[q].occurs[1]) {
        report.pairs.emplace_back(points_[p].handle, points_[q].handle);
      }
    }
    return report;
  }

 private:
  struct Point {
    Handle handle;
    std::array<bool, 2> occurs;  // in a, and in b
  };

  bool is_known(std::size_t p, std::size_t q) const {
    return facts_.is_below(points_[p].handle, points_[q].handle);
  }

  bool is_below_as_given(Handle p, Handle q) const {
    return layer_.points.less_equal(points_[p].handle, points_[q].handle);
  }

  // The same as is_known(), for a question of D's, which is noted.
  bool ask(Handle p, Handle q) {
    const bool known = is_known(p, q);
    (known ? known_ : open_).emplace_back(p, q);
    return known;
  }

  // One case.
  bool holds_if(PointRelation less) {
    constexpr std::uint64_t kStepsPerCase = 200;
    spend(kStepsPerCase);
    const PointRelation*& order = layer_.supposed_points.less;
    const absl::Cleanup restore = [&order, outer = std::exchange(order, &less)] { order = outer; };
    const auto fill = [this](Node& /*points*/, const Term& hole) {
      if (hole.kind != DILATOR_TERM_POINT || hole.number >= points_.size()) {
        throw_plugin_fault("a plugin", "wrote a term of a bridge");
      }
      return representatives_[hole.number];
    };
    std::array<Handle, 2> read{};
    try {
      for (std::size_t side = 0; side < 2; ++side) {
        read.at(side) = layer_.supposed_order.read(sides_.at(side), Reader{fill});
      }
    } catch (const Error& error) {
      if (!error.is_bad_input()) throw;
      met_no_element_ = true;
      return true;
    }
    return read[0] != read[1] && layer_.supposed_order.less_equal(read[0], read[1]);
  }

  // The given order comes first, and suffices if D asks only what is known. Then each point in turn
  // is put as high as it can go, below just those that are known to be above it.
  bool holds_with_each_point_raised() {
    const bool as_given = holds_if([this](Handle p, Handle q) {
      const bool less = is_below_as_given(p, q);
      ask(less ? p : q, less ? q : p);
      return less;
    });
    if (!as_given || open_.empty()) return as_given;
    std::vector<Handle> turns = representatives_;
    std::swap(turns[0], turns[open_.back().first]);
    return std::ranges::all_of(turns, [this](Handle raised) {
      return holds_if([&](Handle p, Handle q) {
        const bool p_is_high = p == raised || is_known(raised, p);
        const bool q_is_high = q == raised || is_known(raised, q);
        return p_is_high != q_is_high ? q_is_high : is_below_as_given(p, q);
      });
    });
  }

  // D can see that two points are equal without asking, so each way to make some equal is a case.
  // The points before `next` have their representatives.
  bool holds_in_each_partition(Handle next) {
    if (next == points_.size()) return holds_in_each_order();
    const auto holds_with = [&](Handle representative) {
      representatives_[next] = representative;
      return deeper([&] { return holds_in_each_partition(next + 1); });
    };
    if (!holds_with(next)) return false;
    for (Handle first = 0; first < next; ++first) {
      if (representatives_[first] == first && may_join(next, first) && !holds_with(first))
        return false;
    }
    return true;
  }

  bool may_join(Handle point, Handle first) const {
    for (Handle other = first; other < point; ++other) {
      spend();
      if (representatives_[other] == first &&
          !facts_.may_coincide(points_[other].handle, points_[point].handle)) {
        return false;
      }
    }
    return true;
  }

  bool holds_in_each_order() {
    Closure known(points_.size());
    for (std::size_t p = 0; p < points_.size(); ++p) {
      for (std::size_t q = 0; q < points_.size(); ++q) {
        if (p != q && is_known(p, q) && !known.add(representatives_[p], representatives_[q]))
          return true;
      }
    }
    // A PO-dilator acts on quasi embeddings, so more inequalities between points undo none of its
    // own.
    if (!layer_.order.is_linear())
      return holds_if([&](Handle p, Handle q) { return known.less(p, q); });
    // Each open question gets a yes first. The last yes then becomes a no, and D is asked anew.
    for (std::vector<bool> answers;;) {
      Closure order = known;
      std::size_t asked = 0;
      const auto suppose = [&](Handle p, Handle q) {
        if (order.less(p, q) || order.less(q, p)) return order.less(p, q);
        if (asked == answers.size()) answers.push_back(true);
        const bool less = answers[asked++];
        order.add(less ? p : q, less ? q : p);
        return less;
      };
      if (!holds_if(suppose)) return false;
      while (!answers.empty() && !answers.back()) answers.pop_back();
      if (answers.empty()) return true;
      answers.back() = false;
    }
  }

  const SupposedLayer& layer_;
  const PointFacts& facts_;
  TermPool pool_;
  std::array<Term, 2> sides_{};
  std::vector<Point> points_;
  std::vector<Handle> representatives_;  // for each point, the first one that it coincides with
  std::vector<std::pair<Handle, Handle>> known_;
  std::vector<std::pair<Handle, Handle>> open_;
  bool met_no_element_ = false;
};

}  // namespace

CaseReport try_all_cases(const SupposedLayer& layer, const PointFacts& facts, Handle a, Handle b) {
  return CaseSearch(layer, facts, a, b).run();
}

}  // namespace dilator::detail
