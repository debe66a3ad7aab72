// Counting by size without listing.
#pragma once

#include <memory>
#include <string>

#include "orders/grammar.h"

namespace dilator::detail {

// Takes O(size²) multiplications for each rule, and keeps what it has computed.
class Counter {
 public:
  Counter();
  Counter(const Counter&) = delete;
  Counter& operator=(const Counter&) = delete;
  ~Counter();

  // The numbers of elements of the sizes 1 to `size`, in decimal, or nothing if a part has no
  // rules.
  std::optional<std::vector<std::string>> counts(Node& node, std::uint32_t size);
  // Whether the rules show that there is no element of that size.
  bool excludes(Node& node, std::uint32_t size);
  // Refuses if they show more elements up to that size than may be listed.
  void refuse_long_list(Node& node, std::uint32_t size);

 private:
  class PowerSeries;

  Grammar grammar_;
  std::unique_ptr<PowerSeries> series_;
};

}  // namespace dilator::detail
