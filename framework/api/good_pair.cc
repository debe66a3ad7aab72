#include "api/access.h"
#include "good_pairs/history.h"

namespace dilator {

using detail::guarded;
using detail::handle_in;
using detail::History;

History& GoodPairFinder::own_history() {
  if (!history_) history_ = std::make_shared<History>(detail::node_of(order_));
  if (history_.use_count() > 1) history_ = std::make_shared<History>(*history_);
  return *history_;
}

absl::StatusOr<std::optional<GoodPair>> GoodPairFinder::add(Element element) {
  return guarded(order_, [&] {
    History& history = own_history();
    const History::Summary later = history.summarize(handle_in(order_, element));
    const std::optional<std::size_t> earlier = history.find_below(later);
    history.push(later);
    return earlier ? std::optional(GoodPair{*earlier, size() - 1}) : std::nullopt;
  });
}

absl::Status GoodPairFinder::push(Element element) {
  return guarded(order_, [&] {
    History& history = own_history();
    history.push(history.summarize(handle_in(order_, element)));
  });
}

void GoodPairFinder::pop() {
  if (size() > 0) own_history().pop();
}

void GoodPairFinder::truncate(std::size_t size) {
  while (this->size() > size) pop();
}

std::size_t GoodPairFinder::size() const { return history_ ? history_->size() : 0; }

}  // namespace dilator
