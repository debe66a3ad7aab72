#include "binding/bindings.h"
#include "dilator/open_terms.h"

namespace dilator::python {
namespace {

py::tuple tuple_of_steps(const Explanation& explanation) {
  return py::make_tuple(explanation.relation, list_of(explanation.steps, [](const Step& step) {
                          return py::make_tuple(step.left, step.claim, step.right, step.clause,
                                                step.premises, step.cut);
                        }));
}

// What Order and OpenTerms have in common.
template <class Terms>
py::class_<Terms> bind_terms(py::module_& module, const char* name) {
  return py::class_<Terms>(module, name)
      .def("read",
           [](const Terms& self, std::string_view text, Notation notation) {
             return run([&] { return self.read(text, {.notation = notation}); });
           })
      .def("build", in_turn(&Terms::build))
      .def("compare", in_turn(&Terms::compare))
      .def("explain",
           [](const Terms& self, Element a, Element b, std::uint32_t depth, Notation notation) {
             return tuple_of_steps(run([&] {
               if constexpr (std::is_same_v<Terms, Order>) {
                 return explain(self, a, b, depth, notation);
               } else {
                 return self.explain(a, b, depth, notation);
               }
             }));
           });
}

void bind_shared_terms(py::module_& module) {
  py::class_<SharedTerm>(module, "SharedTerm")
      .def(py::init<Element>())
      .def(py::init<SharedTerm::Kind, std::vector<SharedTerm>, std::uint64_t, std::string>())
      .def("layer", [](const SharedTerm& self) -> py::object {
        if (self.kind() == SharedTerm::Kind::kElement) return py::cast(self.element());
        return py::make_tuple(self.kind(), std::vector(self.parts().begin(), self.parts().end()),
                              self.number(), self.name());
      });
}

void bind_maps(py::module_& module) {
  py::class_<Morphism>(module, "Morphism")
      .def("image", in_turn(&Morphism::operator()))
      .def("lift", in_turn(&Morphism::lift));
  module.def("parse_morphism", in_turn(&Morphism::parse));
  module.def("isomorphism", in_turn(&isomorphism));

  py::class_<Transfer>(module, "Transfer")
      .def("target", [](const Transfer& self) { return self.target(); })
      .def("image", in_turn(&Transfer::operator()))
      .def("preimage", in_turn(&Transfer::preimage))
      .def("draw", in_turn(&draw_linearization));
}

void bind_good_pairs(py::module_& module) {
  py::class_<GoodPairFinder>(module, "GoodPairFinder")
      .def(py::init<Order>())
      .def("add",
           [](GoodPairFinder& self, Element element) -> py::object {
             const std::optional<GoodPair> pair = run([&] { return self.add(element); });
             return pair ? py::object(py::make_tuple(pair->earlier, pair->later)) : py::none();
           })
      .def("truncate",
           [](GoodPairFinder& self, std::size_t size) {
             run([&] {
               self.truncate(size);
               return absl::OkStatus();
             });
           })
      .def("size", &GoodPairFinder::size);
}

}  // namespace

void bind_orders(py::module_& module) {
  bind_shared_terms(module);
  bind_terms<Order>(module, "Order")
      .def("reading", &Order::reading)
      .def("inspect", in_turn(&Order::inspect))
      .def("less_equal", in_turn(&Order::less_equal))
      .def("sort", sort_objects)
      .def("enumerate", in_turn(&Order::enumerate))
      .def("count", in_turn(&Order::count))
      .def("sample", in_turn(&Order::sample))
      .def("print", in_turn(&Order::print))
      .def("argument", &Order::argument)
      .def("support", in_turn(&Order::support))
      .def("normal_form",
           [](const Order& self, Element element) {
             const NormalForm form = run([&] { return self.normal_form(element); });
             return py::make_tuple(form.support, form.order, form.shape);
           })
      .def("transfer", in_turn(&Transfer::from))
      .def("with_variables", in_turn(&OpenTerms::of))
      .def("draw_term", in_turn(&draw_term))
      .def("draw_embedding", in_turn(&draw_embedding))
      .def("draw_hasse", in_turn(&draw_hasse));
  bind_terms<OpenTerms>(module, "OpenTerms");
  bind_maps(module);
  bind_good_pairs(module);
}

}  // namespace dilator::python
