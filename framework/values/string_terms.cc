#include "values/string_terms.h"

#include <algorithm>

#include "orders/fixed_point.h"
#include "orders/numerals.h"
#include "orders/product.h"
#include "orders/sum.h"
#include "values/flat_body.h"

namespace dilator::detail {
namespace {

class LabelFinder {
 public:
  LabelFinder(Values& values, FixedPoint& z, Valuation& own) : values_(values), z_(z), own_(own) {}

  bool is_constant(Node& node) const { return !depends_on(node, z_); }

  // Null if the node is not of the form L*Z. The result lives in the workspace.
  const Labelled* find(Node& node) {
    spend(sizeof(Labelled));
    if (&node == &z_) {
      return keep({Ordinal(1), [](Handle t) { return std::pair(Ordinal(), t); },
                   [](const Ordinal& /*label*/, Handle t) { return t; }});
    }
    if (is_constant(node)) return nullptr;
    return deeper([&]() -> const Labelled* {
      switch (node.kind()) {
        case Node::Kind::kSum: return of_summands(static_cast<Sum&>(node), 0);
        case Node::Kind::kProduct: return of_product(static_cast<Product&>(node));
        case Node::Kind::kFixedPoint: return of_tower(static_cast<FixedPoint&>(node));
        case Node::Kind::kPrimitive: return of_name(node);
        default: return nullptr;
      }
    });
  }

  // L*Z + M*Z is (L + M)*Z. The summands before `first` are left out.
  const Labelled* of_summands(Sum& sum, std::uint32_t first) {
    std::vector<const Labelled*> parts;
    std::vector<Ordinal> starts;
    Ordinal total;
    for (Node* part : std::span(sum.parts()).subspan(first)) {
      if (parts.emplace_back(find(*part)) == nullptr) return nullptr;
      starts.push_back(total);
      total = total + parts.back()->labels;
    }
    const auto split = [&sum, first, parts, starts](Handle element) {
      const std::size_t i = sum.tag(element) - first;
      const auto [label, t] = deeper([&] { return parts[i]->split(sum.content(element)); });
      return std::pair(starts[i] + label, t);
    };
    const auto join = [&sum, first, parts, starts](const Ordinal& label, Handle t) {
      const auto i =
          static_cast<std::uint32_t>(std::ranges::upper_bound(starts, label) - starts.begin() - 1);
      return sum.inject(first + i, deeper([&] { return parts[i]->join(label - starts[i], t); }));
    };
    return keep({total, split, join});
  }

  // Z*Z, with the values of Z as labels.
  const Labelled* of_square(Node& node) {
    if (node.kind() != Node::Kind::kProduct) return nullptr;
    auto& product = static_cast<Product&>(node);
    if (product.parts() != std::vector<Node*>{&z_, &z_}) return nullptr;
    const auto split = [&product, own = &own_](Handle pair) {
      return std::pair(own->value(product.components(pair)[0]), product.components(pair)[1]);
    };
    const auto join = [&product, own = &own_](const Ordinal& label, Handle t) {
      return product.tuple(std::array{own->element_at(label), t});
    };
    return keep({{}, split, join});
  }

 private:
  const Labelled* keep(Labelled labelled) {
    return &values_.workspace().make<Labelled>(std::move(labelled));
  }

  // C*(L*Z) is (C*L)*Z.
  const Labelled* of_product(Product& product) {
    std::vector<Node*> front = product.parts();
    const Labelled* inner = find(*front.back());
    front.pop_back();
    if (inner == nullptr ||
        !std::ranges::all_of(front, [&](Node* part) { return is_constant(*part); })) {
      return nullptr;
    }
    auto& constants = values_.workspace().make<Product>(Reading::kLinear, front);
    Valuation& outer = values_.of(constants);
    const auto split = [&product, &constants, &outer, inner](Handle element) {
      const Words parts = product.components(element);
      const auto [label, t] = deeper([&] { return inner->split(parts.back()); });
      const Ordinal major = outer.value(constants.tuple(parts.first(parts.size() - 1)));
      return std::pair(inner->labels * major + label, t);
    };
    const auto join = [&product, &constants, &outer, inner](const Ordinal& label, Handle t) {
      const std::pair<Ordinal, Ordinal> digits = divide(label, inner->labels);
      const Words major = constants.components(outer.element_at(digits.first));
      std::vector<Handle> parts(major.begin(), major.end());
      parts.push_back(deeper([&] { return inner->join(digits.second, t); }));
      return product.tuple(parts);
    };
    return keep({inner->labels * type_of_part(outer), split, join});
  }

  // bh(X) is omega*X: its terms are ϑⁿ(ι(x)), ordered by n and then by x.
  const Labelled* of_tower(FixedPoint& tower) {
    if (tower.base() == nullptr) return nullptr;
    const std::vector<Form>& forms = values_.presentations().forms(tower.body());
    const auto itself = std::ranges::find(forms, &tower, &Form::node);
    const Labelled* inner = itself != forms.end() ? find(*tower.base()) : nullptr;
    if (inner == nullptr) return nullptr;
    const auto split = [&tower, form = *itself, inner](Handle element) {
      std::uint64_t height = 0;
      for (; !tower.is_leaf(element); ++height) element = (*form.into)(tower.content(element));
      const auto [label, t] = deeper([&] { return inner->split(tower.content(element)); });
      return std::pair(inner->labels * Ordinal(height) + label, t);
    };
    const auto join = [&tower, form = *itself, inner](const Ordinal& label, Handle t) {
      const std::pair<Ordinal, Ordinal> digits = divide(label, inner->labels);
      Handle element = tower.iota(deeper([&] { return inner->join(digits.second, t); }));
      for (std::uint32_t left = depth_from(digits.first); left > 0; --left) {
        element = tower.collapse((*form.out_of)(element));
      }
      return element;
    };
    return keep({inner->labels * Ordinal::omega(), split, join});
  }

  const Labelled* of_name(Node& name) {
    for (const Form& form : values_.presentations().forms(name)) {
      const Labelled* inner =
          form.node->kind() != Node::Kind::kPrimitive ? find(*form.node) : nullptr;
      if (inner == nullptr) continue;
      return keep({inner->labels, [form, inner](Handle s) { return inner->split((*form.into)(s)); },
                   [form, inner](const Ordinal& label, Handle t) {
                     return (*form.out_of)(inner->join(label, t));
                   }});
    }
    return nullptr;
  }

  Values& values_;
  FixedPoint& z_;
  Valuation& own_;
};

}  // namespace

std::uint32_t depth_from(const Ordinal& finite) {
  if (finite > Ordinal(limits().nesting)) throw_past_limit("the term", Limit::kNesting);
  return finite.as_length();
}

std::optional<Strings> as_strings(Values& values, FixedPoint& z, Valuation& own) {
  Workspace& workspace = values.workspace();
  LabelFinder finder(values, z, own);
  const FlatBody& flat = workspace.make<FlatBody>(workspace, z);
  Sum& body = flat.sum();

  // The starts are the leaves, and then the collapses of the constant summands at the front.
  std::vector<Node*> sources = {z.base() != nullptr ? z.base() : &workspace.make<Chain>(0U)};
  for (Node* part : body.parts()) {
    if (!finder.is_constant(*part)) break;
    sources.push_back(part);
  }
  const auto constants = static_cast<std::uint32_t>(sources.size() - 1);

  Strings strings;
  const Labelled* layer = finder.of_summands(body, constants);
  const Labelled* square =
      constants + 1 == body.parts().size() ? finder.of_square(*body.parts().back()) : nullptr;
  if (layer != nullptr) {
    strings.layer = {layer->labels, [layer, &flat](Handle s) { return layer->split(flat.open(s)); },
                     [layer, &flat](const Ordinal& label, Handle t) {
                       return flat.close(layer->join(label, t));
                     }};
  } else if (square != nullptr) {
    strings.self_labelled = true;
    strings.layer = {
        {},
        [square, &flat, &body](Handle s) { return square->split(body.content(flat.open(s))); },
        [square, &flat, &body, constants](const Ordinal& label, Handle t) {
          return flat.close(body.inject(constants, square->join(label, t)));
        }};
  } else {
    return std::nullopt;
  }

  Sum& starts = workspace.make<Sum>(Reading::kLinear, sources);
  Valuation& start_values = values.of(starts);
  strings.starts = type_of_part(start_values);
  strings.start_value = [=, &z, &flat, &body, &starts,
                         &start_values](Handle s) -> std::optional<Ordinal> {
    if (z.is_leaf(s)) return start_values.value(starts.inject(0, z.content(s)));
    const Handle sigma = flat.open(s);
    if (body.tag(sigma) >= constants) return std::nullopt;
    return start_values.value(starts.inject(body.tag(sigma) + 1, body.content(sigma)));
  };
  strings.start_at = [=, &z, &flat, &body, &starts, &start_values](const Ordinal& value) {
    const Handle start = start_values.element_at(value);
    if (starts.tag(start) == 0) return z.iota(starts.content(start));
    return flat.close(body.inject(starts.tag(start) - 1, starts.content(start)));
  };
  return strings;
}

}  // namespace dilator::detail
