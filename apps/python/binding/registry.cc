#include <array>

#include "binding/bindings.h"
#include "dilator/trace.h"
#include "plugin/callback.h"

namespace dilator::python {
namespace {

// In the order of Limit.
constexpr std::array kLimitMembers = {&Limits::nesting,   &Limits::input,    &Limits::expression,
                                      &Limits::parameter, &Limits::elements, &Limits::work};

py::dict current_limits() {
  py::dict all;
  for (std::size_t i = 0; i < kLimitMembers.size(); ++i) {
    all[py::str(name_of(static_cast<Limit>(i)))] = session_limits().*kLimitMembers[i];
  }
  return all;
}

void set_limits(Registry& registry, const std::vector<std::uint64_t>& values) {
  run([&] {
    for (std::size_t i = 0; i < kLimitMembers.size(); ++i) {
      session_limits().*kLimitMembers[i] = values.at(i);
    }
    registry.set_limits(session_limits());
    return absl::OkStatus();
  });
}

void add_plugin(Registry& registry, const py::capsule& tables, const std::string& source) {
  const std::shared_ptr<py::object> owner(new py::object(tables), [](py::object* held) {
    release(*held);
    delete held;
  });
  run([&] { return registry.add(*tables.get_pointer<dilator_plugin>(), owner, source); });
}

py::list list_plugins(const Registry& registry) {
  return list_of(registry.plugins(), [](const PluginInfo& plugin) {
    return py::make_tuple(plugin.name, py::bytes(plugin.path.string()),
                          list_of(plugin.names, [](const PluginInfo::Name& each) {
                            return py::make_tuple(each.name, each.summary, each.linear,
                                                  each.partial);
                          }));
  });
}

py::tuple run_checker(const Registry& registry, std::string_view expression,
                      const py::dict& given) {
  CheckOptions options;
  const auto number = [&](const char* name, auto& option) {
    if (given.contains(name)) option = given[name].cast<std::uint64_t>();
  };
  number("points", options.points);
  number("size", options.size);
  number("elements", options.elements);
  number("rounds", options.rounds);
  number("random_size", options.random_size);
  number("seed", options.seed);
  number("shard", options.shard);
  number("shards", options.shards);
  number("jobs", options.jobs);
  options.isolate = given["isolate"].cast<bool>();
  options.patience = std::chrono::milliseconds(given["patience"].cast<std::uint32_t>());
  const CheckReport report =
      run([&] { return check(registry, expression, options); }, Work::kInProcesses);
  const auto row = [](const LawReport& law) {
    return py::make_tuple(law.law, law.verdict, law.instances, law.counterexample, law.commands);
  };
  return py::make_tuple(list_of(report.laws, row), report.bounds);
}

}  // namespace

void bind_registry(py::module_& module) {
  module.def("limits", current_limits);

  py::class_<Expression>(module, "Expression")
      .def("reading", &Expression::reading)
      .def("is_dilator", &Expression::is_dilator)
      .def("text", in_turn(&Expression::text))
      .def("warnings",
           [](const Expression& self) {
             return run([&] { return absl::StatusOr<std::vector<std::string>>(self.warnings()); });
           })
      .def("order", in_turn(&Expression::order))
      .def("apply", in_turn(&Expression::apply))
      .def("describe",
           [](const Expression& self) {
             const Description known = run([&] { return self.describe(); });
             return py::make_tuple(known.normal, known.flat, known.counterpart, known.linearization,
                                   known.reason);
           })
      .def("trace", [](const Expression& self, std::uint32_t size) {
        return list_of(run([&] { return trace(self, size); }), [](const TracePart& part) {
          return py::make_tuple(part.points, part.order, part.elements);
        });
      });

  py::class_<Registry>(module, "Registry")
      .def(py::init([] { return Registry(session_limits()); }))
      .def("copy", [](const Registry& self) { return self; })
      .def("set_limits", set_limits)
      .def("load",
           [](Registry& self, const std::string& file) { run([&] { return self.load(file); }); })
      .def("add", add_plugin)
      .def("plugins", list_plugins)
      .def("define", in_turn(&Registry::define))
      .def("names", &Registry::names)
      .def("parse", in_turn(&Registry::parse))
      .def("check", run_checker);
}

}  // namespace dilator::python
