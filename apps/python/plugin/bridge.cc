// A ν or an isomorphism that is written in Python. Terms pass both ways as lists of layers, each
// after its parts, so that neither side recurses.
#include <tuple>

#include "binding/casters.h"
#include "binding/turn.h"
#include "plugin/tables.h"

namespace dilator::python {
namespace {

// The kind, the number of parts, the number and the name. A point's number is its index.
using Layer = std::tuple<std::uint32_t, std::uint32_t, std::uint64_t, std::string>;

// A dilator._bridges.OpenBridge, which is a bridge at some parameters.
struct OpenBridge {
  py::object bridge;
  py::handle parameters;
};

std::vector<Layer> layers_of(const dilator_term& root, std::vector<dilator_term>& points) {
  std::vector<Layer> layers;
  for (std::vector<const dilator_term*> pending = {&root}; !pending.empty();) {
    sdk::spend();
    const dilator_term& term = *pending.back();
    pending.pop_back();
    const bool is_point = term.kind == DILATOR_TERM_POINT;
    layers.emplace_back(term.kind, term.arity, is_point ? points.size() : term.number,
                        is_point ? "" : std::string(term.text, term.text + term.text_length));
    if (is_point) points.push_back(term);
    for (std::uint32_t i = 0; i < term.arity; ++i) pending.push_back(&term.children[i]);
  }
  std::ranges::reverse(layers);
  return layers;
}

dilator_term term_of(const std::vector<Layer>& layers, const std::vector<dilator_term>& points) {
  std::vector<dilator_term> done;
  for (const auto& [kind, arity, number, name] : layers) {
    dilator_term term{};
    if (kind == DILATOR_TERM_POINT) {
      term = points.at(number);
    } else {
      term.children = done.data() + (done.size() - arity);
      term.text = name.data();
      term.number = number;
      term.kind = kind;
      term.arity = arity;
      term.text_length = name.size();
      sdk::detail::ask(&dilator_host::make, &term);
    }
    done.resize(done.size() - arity);
    done.push_back(term);
  }
  return done.back();
}

template <bool kForward>
int rewrite(const void* self, dilator_call* call, const dilator_term* term, dilator_term* out) {
  const OpenBridge& open = *static_cast<const OpenBridge*>(self);
  return enter_python(call, true, term->height, open.parameters, [&] {
    std::vector<dilator_term> points;
    const py::object image = open.bridge.attr("rewrite")(kForward, layers_of(*term, points));
    if (image.is_none()) return DILATOR_NO;
    *out = term_of(image.cast<std::vector<Layer>>(), points);
    return DILATOR_YES;
  });
}

int open_bridge(dilator_call* call, const dilator_parameter* given, std::size_t count,
                void** self) {
  return enter_python(call, true, 0, {}, [&] {
    const py::object bridge = call_with_parameters(*self, "open", {given, count});
    sdk::detail::put_text(bridge.attr("target").cast<std::string>());
    *self = new OpenBridge{bridge, bridge.attr("parameters").ptr()};
    return DILATOR_YES;
  });
}

void close_bridge(void* self) {
  const std::unique_ptr<OpenBridge> open(static_cast<OpenBridge*>(self));
  release(open->bridge);
}

}  // namespace

dilator_bridge bridge_of(py::handle bridge, const char* name) {
  dilator_bridge table{};
  table.size = sizeof table;
  table.kind = bridge.attr("kind").cast<std::uint32_t>();
  table.name = name;
  table.context = bridge.ptr();
  table.create = open_bridge;
  table.destroy = close_bridge;
  if (!bridge.attr("forward").is_none()) table.forward = rewrite<true>;
  if (!bridge.attr("backward").is_none()) table.backward = rewrite<false>;
  return table;
}

}  // namespace dilator::python
