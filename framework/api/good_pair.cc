#include <algorithm>

#include "api/access.h"

namespace dilator {

using detail::guarded;
using detail::handle_in;
using detail::node_of;

absl::StatusOr<std::optional<GoodPair>> GoodPairFinder::add(Element element) {
  return guarded(order_, [&] {
    const detail::Handle later = handle_in(order_, element);
    const auto is_below = [&](Element earlier) {
      detail::begin_answer();
      detail::spend();
      return node_of(order_).less_equal(handle_in(order_, earlier), later);
    };
    const auto first =
        static_cast<std::size_t>(std::ranges::find_if(sequence_, is_below) - sequence_.begin());
    sequence_.push_back(element);
    return first + 1 < size() ? std::optional(GoodPair{first, size() - 1}) : std::nullopt;
  });
}

void GoodPairFinder::pop() {
  if (!sequence_.empty()) sequence_.pop_back();
}

}  // namespace dilator
