#include "dilator/ordinals.h"

#include "binding/bindings.h"

namespace dilator::python {
namespace {

// The same function without its last argument, for which it gets the limits of the session.
template <class... Arguments, class Function>
auto limited(Function function) {
  return [function](Arguments... given) {
    return run([&] { return std::invoke(function, given..., session_limits()); }, Work::kOnValues);
  };
}

}  // namespace

void bind_ordinals(py::module_& module) {
  using Given = const Ordinal&;
  py::class_<Ordinal>(module, "Ordinal")
      .def(py::init<std::uint64_t>())
      .def("text", limited<Given, Notation>(&Ordinal::text))
      .def("terms", &Ordinal::terms)
      .def("is_finite", &Ordinal::is_finite)
      .def("is_successor", &Ordinal::is_successor)
      .def("hash", &Ordinal::hash)
      .def("compare",
           [](Given a, Given b) {
             const std::strong_ordering order = a <=> b;
             return static_cast<int>(order > 0) - static_cast<int>(order < 0);
           })
      .def(
          "sum", +[](Given a, Given b) { return a + b; })
      .def(
          "product", +[](Given a, Given b) { return a * b; })
      .def("natural_sum", &natural_sum)
      .def("natural_product", &natural_product)
      .def("power", limited<Given, Given>(&power))
      .def("theta", limited<Given>(&theta))
      .def("fundamental", limited<Given, std::uint64_t>(&fundamental));
  module.def("parse_ordinal", limited<std::string_view>(&Ordinal::parse));
  module.def("veblen", limited<const std::vector<Ordinal>&>(&veblen));
  module.def("big_omega", &Ordinal::big_omega);

  py::class_<Ordinals>(module, "Ordinals")
      .def("order_type", &Ordinals::order_type)
      .def("ordinal_of", in_turn(&Ordinals::ordinal_of))
      .def("element_for", in_turn(&Ordinals::element_for))
      .def("explain", in_turn(&Ordinals::explain));
  module.def("ordinals_of", in_turn(&Ordinals::of));
  module.def("explain_type", in_turn(&explain_type));
  module.def("order_type", [](const Expression& order) {
    const OrderType type = run([&] { return order_type(order); });
    return py::make_tuple(type.exact, type.lower_bound, type.source);
  });
}

}  // namespace dilator::python
