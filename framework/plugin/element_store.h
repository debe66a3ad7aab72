// Where a plugin's elements are kept: as its own words, or as constructors if it declares them.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "orders/free/constructors.h"
#include "plugin/call.h"

namespace dilator::detail {

class ElementStore {
 public:
  // The plugin's words for one element, while this lives.
  class View : public dilator_element {
   public:
    View(const ElementStore& store, Handle element) {
      const Words all = store.constructors_ ? spell(store, element) : store.words_[element];
      words = all.data();
      length = all.size();
    }
    View(const View&) = delete;
    View& operator=(const View&) = delete;

   private:
    Words spell(const ElementStore& store, Handle element);

    std::array<std::uint32_t, 8> few_;
    std::vector<std::uint32_t> many_;
  };

  ElementStore(Node& argument, bool linear, const dilator_reading& table, const void* self,
               const std::string& culprit);

  Handle intern(Words words) { return constructors_ ? take_apart(words) : words_.intern(words); }
  std::size_t size() const { return constructors_ ? constructors_->size() : words_.size(); }

  [[gnu::always_inline]] void prefetch(Handle element) const {
    if (constructors_) return prefetch_up_to(&(*constructors_)[element]);
    words_.prefetch(element);
  }

  // Null unless the plugin declares them.
  Constructors* constructors() const { return constructors_.get(); }
  bool is_ordered() const { return constructors_ && constructors_->is_ordered(); }

 private:
  Handle take_apart(Words words);

  const dilator_reading& table_;
  const void* self_;
  const std::string& culprit_;
  bool linear_;
  Store words_;
  std::unique_ptr<Constructors> constructors_;
};

}  // namespace dilator::detail
