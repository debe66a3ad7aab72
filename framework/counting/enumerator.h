// Listing the elements of an order by size, and drawing some at random.
#pragma once

#include <absl/container/node_hash_map.h>

#include <deque>
#include <random>
#include <vector>

#include "counting/counter.h"

namespace dilator::detail {

class Enumerator {
 public:
  // An unbounded choice is made among the numbers below `cutoff`; with 0 it is refused. With a
  // cutoff, counting rules are not trusted either, so that the checker can test them.
  explicit Enumerator(std::uint32_t cutoff = 0) : cutoff_(cutoff) {}

  // All elements of exactly that size. The reference holds while the enumerator lives.
  const std::vector<Handle>& level(Node& node, std::uint32_t size);
  // The same, or null if that would take over `most` elements of this order or of one inside it.
  const std::vector<Handle>* level_within(Node& node, std::uint32_t size, std::uint64_t most);
  // All elements up to that size, by size.
  std::vector<Handle> up_to(Node& node, std::uint32_t size);
  // Their numbers for the sizes from 1, in decimal: by rules if there are any, or else by listing.
  std::vector<std::string> count(Node& node, std::uint32_t size);

  // A random element of about that size, if a bounded number of tries finds one.
  std::optional<Handle> sample(Node& node, std::uint32_t size, std::mt19937_64& random);

 private:
  class Odometer;
  class Dice;

  struct Levels {
    std::deque<std::vector<Handle>> by_size;
    std::vector<std::uint32_t> inhabited;  // the sizes with elements
    std::uint64_t total = 0;
  };

  std::uint32_t bounded(std::uint32_t count) const;

  std::uint32_t cutoff_;
  std::uint64_t most_ = UINT64_MAX;  // during level_within()
  Counter counter_;
  absl::node_hash_map<const Node*, Levels> levels_;
};

}  // namespace dilator::detail
