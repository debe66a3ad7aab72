#include "reference/model.h"

namespace dilator::reference {
namespace {

using Orders = std::map<std::string, LessEqual>;

class FixedPoint {
 public:
  FixedPoint(const Model& model, bool linear, Orders orders)
      : model_(model), linear_(linear), orders_(std::move(orders)) {}

  bool less_equal(const Tree& s, const Tree& t) {
    if (s == t) return true;
    // The table only keeps the tests short. It changes no clause.
    const std::pair key(s.text(), t.text());
    if (!known_.contains(key)) known_[key] = linear_ ? bachmann_howard(s, t) : kruskal(s, t);
    return known_[key];
  }

 private:
  std::vector<Tree> subterms(const Tree& s) const {
    return s.is_leaf() ? std::vector<Tree>() : support(model_.parts[0], s[0], model_.name);
  }

  bool is_below_a_subterm(const Tree& s, const Tree& t) {
    return std::ranges::any_of(subterms(t), [&](const Tree& r) { return less_equal(s, r); });
  }

  // Compares D(ιₐ)(σ) with D(ι_b)(τ) in D(a ∪ b), for the finite order a ∪ b.
  bool arguments_compare(const Tree& s, const Tree& t) {
    std::vector<Tree> both = subterms(s);
    for (const Tree& r : subterms(t)) {
      if (std::ranges::count(both, r) == 0) both.push_back(r);
    }
    std::vector<std::vector<bool>> table;
    for (const Tree& x : both) {
      table.emplace_back();
      for (const Tree& y : both) table.back().push_back(less_equal(x, y));
    }
    const Function numeral = [&](const Tree& r) {
      return Tree{std::to_string(std::ranges::find(both, r) - both.begin()), {}};
    };
    Orders orders = orders_;
    orders[model_.name] = [&](const Tree& i, const Tree& j) -> bool {
      return table[i.number()][j.number()];
    };
    const Model& body = model_.parts[0];
    return reference::less_equal(body, linear_, act(body, s[0], {{model_.name, numeral}}),
                                 act(body, t[0], {{model_.name, numeral}}), orders);
  }

  // Definition 2.3, for s ≠ t.
  bool bachmann_howard(const Tree& s, const Tree& t) {
    if (s.is_leaf() && t.is_leaf()) return orders_.at("X")(s[0], t[0]);
    if (s.is_leaf() || t.is_leaf()) return s.is_leaf();
    const auto is_below_t = [&](const Tree& r) { return r != t && less_equal(r, t); };
    return (arguments_compare(s, t) && std::ranges::all_of(subterms(s), is_below_t)) ||
           is_below_a_subterm(s, t);
  }

  bool kruskal(const Tree& s, const Tree& t) {
    if (t.is_leaf()) return s.is_leaf() && orders_.at("X")(s[0], t[0]);
    return (!s.is_leaf() && arguments_compare(s, t)) || is_below_a_subterm(s, t);
  }

  const Model& model_;
  bool linear_;
  Orders orders_;
  std::map<std::pair<std::string, std::string>, bool> known_;
};

bool reaches(const Model& poset, std::size_t from, std::size_t to) {
  return from == to || std::ranges::any_of(poset.edges, [&](auto edge) {
           return edge.first == from && reaches(poset, edge.second, to);
         });
}

// Lexicographic or componentwise. `order(i)` is the order of the i-th components.
bool tuples_compare(bool linear, const Tree& a, const Tree& b,
                    const std::function<LessEqual(std::size_t)>& order) {
  for (std::size_t i = 0; i < a.parts.size() && i < b.parts.size(); ++i) {
    if (linear && a[i] != b[i]) return order(i)(a[i], b[i]);
    if (!order(i)(a[i], b[i])) return false;
  }
  return a.parts.size() <= b.parts.size();
}

bool injects(std::span<const Tree> a, std::vector<Tree> b, const LessEqual& x) {
  for (std::size_t j = 0; j < b.size() && !a.empty(); ++j) {
    std::vector<Tree> rest = b;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(j));
    if (x(a[0], b[j]) && injects(a.subspan(1), rest, x)) return true;
  }
  return a.empty();
}

bool names_compare(const std::string& kind, bool linear, Tree a, Tree b, const LessEqual& x) {
  if (kind == "unary") return linear ? a == b || t_less(a, b, x) : s_less_equal(a, b, x);
  if (kind == "Seq" && !linear) return higman(a.parts, b.parts, x);
  if (kind == "Seq" && a.parts.size() != b.parts.size()) return a.parts.size() < b.parts.size();
  if (kind == "Multiset" && !linear) return injects(a.parts, b.parts, x);
  if (kind == "Multiset") {
    for (Tree* bag : {&a, &b})
      std::ranges::sort(bag->parts, [&](const Tree& p, const Tree& q) { return !x(p, q); });
  }
  if (a.head != b.head)
    return linear && std::string("abgf").find(a.head) < std::string("abgf").find(b.head);
  return tuples_compare(linear, a, b, [&](std::size_t) { return x; });
}

}  // namespace

std::string Model::text(bool linear) const {
  if (kind == "+" || kind == "*") {
    std::string out;
    for (const Model& part : parts)
      out += (out.empty() ? std::string("(") : kind) + part.text(linear);
    return out + ")";
  }
  if (kind == "apply") return parts[0].text(linear) + "(" + parts[1].text(linear) + ")";
  if (kind == "derivative") return (linear ? "bh(" : "kruskal(") + parts[0].text(linear) + ")";
  if (kind == "fix") return "fix(" + name + " => " + parts[0].text(linear) + ")";
  if (kind == "chain") return std::to_string(size);
  if (kind == "variable") return name;
  if (kind == "Sig") return "Sig[a/0, b/0, g/1, f/2]";
  if (kind == "unary") return linear ? "T[2]" : "S[2]";
  if (kind != "poset") return kind;
  std::string out = "poset[" + std::to_string(size);
  for (const auto& [low, high] : edges)
    out += ", " + std::to_string(low) + "<" + std::to_string(high);
  return out + "]";
}

Tree act(const Model& model, const Tree& element, const std::map<std::string, Function>& on) {
  const auto apply = [&](const std::string& name, const Tree& point) {
    return on.contains(name) ? on.at(name)(point) : point;
  };
  const std::string& kind = model.kind;
  if (kind == "variable" || kind == "Id") return apply(model.name, element);
  if (kind == "+") return {element.head, {act(model.parts[element.number()], element[0], on)}};
  std::map<std::string, Function> inner = on;
  if (kind == "apply") {
    inner["X"] = [&](const Tree& point) { return act(model.parts[1], point, on); };
    return act(model.parts[0], element, inner);
  }
  if ((kind == "derivative" || kind == "fix") && !element.is_leaf()) {
    inner[model.name] = [&](const Tree& subterm) { return act(model, subterm, on); };
    return {element.head, {act(model.parts[0], element[0], inner)}};
  }
  if (kind == "unary" && !element.is_leaf()) return {element.head, {act(model, element[0], on)}};
  Tree image = element;
  for (std::size_t i = 0; i < image.parts.size(); ++i) {
    image.parts[i] = kind == "*" ? act(model.parts[i], element[i], on) : apply("X", element[i]);
  }
  return image;
}

std::vector<Tree> support(const Model& model, const Tree& element, const std::string& variable) {
  std::vector<Tree> points;
  const Function note = [&](const Tree& point) {
    if (std::ranges::count(points, point) == 0) points.push_back(point);
    return point;
  };
  act(model, element, {{variable, note}});
  return points;
}

bool less_equal(const Model& model, bool linear, const Tree& a, const Tree& b,
                const Orders& orders) {
  const std::string& kind = model.kind;
  const auto part = [&](std::size_t i) -> LessEqual {
    return [&, i](const Tree& x, const Tree& y) {
      return less_equal(model.parts[i], linear, x, y, orders);
    };
  };
  if (kind == "chain") return as_numbers(a, b);
  if (kind == "poset") return reaches(model, a.number(), b.number());
  if (kind == "variable" || kind == "Id") return orders.at(model.name)(a, b);
  if (kind == "+")
    return a.head == b.head ? part(a.number())(a[0], b[0]) : linear && as_numbers(a, b);
  if (kind == "*") return tuples_compare(linear, a, b, part);
  if (kind == "derivative" || kind == "fix")
    return FixedPoint(model, linear, orders).less_equal(a, b);
  if (kind != "apply") return names_compare(kind, linear, a, b, orders.at("X"));
  Orders inner = orders;
  inner["X"] = part(1);
  return less_equal(model.parts[0], linear, a, b, inner);
}

}  // namespace dilator::reference
