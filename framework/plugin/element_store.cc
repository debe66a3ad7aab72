#include "plugin/element_store.h"

#include <algorithm>

#include "base/error.h"

namespace dilator::detail {

ElementStore::ElementStore(Node& argument, bool linear, const dilator_reading& table,
                           const void* self, const std::string& culprit)
    : table_(table), self_(self), culprit_(culprit), linear_(linear) {
  if ((table.flags & DILATOR_FREE) == 0) return;
  spend(sizeof(Constructors));
  constructors_ = std::make_unique<Constructors>(argument, (table.flags & DILATOR_ORDERED) != 0);
}

// The support says how many of the words are points.
Handle ElementStore::take_apart(Words words) {
  Node& argument = constructors_->argument();
  PutWords points;
  Call call(culprit_, &argument);
  call.words = &points;
  call.linear = linear_;
  call.require(words.size(),
               [&] { return table_.support(self_, &call, {words.data(), words.size()}); });
  if (points.size() > words.size() || !std::ranges::equal(points, words.last(points.size()))) {
    throw_broken_law(culprit_,
                     "declares free constructors, but the support of an element is not its last "
                     "words, in their order");
  }
  for (const dilator_point point : points) call.point(argument, point);
  const Head head = constructors_->head(words.first(words.size() - points.size()), points.size());
  return constructors_->apply(head, points);
}

Words ElementStore::View::spell(const ElementStore& store, Handle element) {
  const Constructors& constructors = *store.constructors_;
  const Layer& layer = constructors[element];
  if (layer.width() == kWide) return constructors.wide_words(layer);
  const Words own = constructors.words_of(layer.head);
  std::uint32_t* home = few_.data();
  if (own.size() + layer.ends.size() > few_.size()) [[unlikely]] {
    many_.resize(own.size() + layer.ends.size());
    home = many_.data();
  }
  // Most heads have one word, which is not worth a call of memcpy.
  if (own.size() == 1) {
    home[0] = own[0];
  } else {
    std::ranges::copy(own, home);
  }
  home[own.size()] = layer.ends[0];
  home[own.size() + 1] = layer.ends[1];
  return {home, own.size() + layer.width()};
}

}  // namespace dilator::detail
