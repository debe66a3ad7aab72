// Sorts Python objects by their elements. The way back from an element to its object must cost
// little beside the sort itself, which a general hash table does not.
#include <cstdint>
#include <vector>

#include "binding/bindings.h"

namespace dilator::python {
namespace {

// A state for AbslHashValue that does not mix, so that elements which were made one after another
// fall into neighbouring buckets.
struct PlainHash {
  std::uint32_t value = 0;

  static PlainHash combine(PlainHash state, auto... numbers) {
    return {(state.value + ... + static_cast<std::uint32_t>(numbers))};
  }
};

// Finds the first place of each element in a list.
class Places {
 public:
  explicit Places(const std::vector<Element>& elements)
      : elements_(elements), first_(elements.size() | 1U, kNone), next_(elements.size(), kNone) {
    for (std::uint32_t place = 0; place < elements.size(); ++place) {
      std::uint32_t& link = link_to(elements[place]);
      if (link == kNone) link = place;
    }
  }

  std::uint32_t& link_to(Element element) {
    const auto buckets = static_cast<std::uint32_t>(first_.size());
    std::uint32_t* link = &first_[AbslHashValue(PlainHash(), element).value % buckets];
    while (*link != kNone && elements_[*link] != element) link = &next_[*link];
    return *link;
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  const std::vector<Element>& elements_;
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> next_;
};

}  // namespace

py::object sort_objects(const Order& order, const py::tuple& objects) {
  std::vector<Element> elements;
  elements.reserve(objects.size());
  for (const py::handle object : objects) {
    const Element* element = element_in(object);
    if (element == nullptr) return py::none();
    elements.push_back(*element);
  }
  const std::vector<Element> ascending = run([&] { return order.sort(elements); });
  Places places(elements);
  py::list sorted(ascending.size());
  Py_ssize_t next = 0;
  for (const Element element : ascending) {
    PyObject* object = PyTuple_GET_ITEM(objects.ptr(), places.link_to(element));
    PyList_SET_ITEM(sorted.ptr(), next++, Py_NewRef(object));
  }
  return sorted;
}

}  // namespace dilator::python
