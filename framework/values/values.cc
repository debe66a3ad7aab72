#include "values/values.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>

#include "base/error.h"
#include "orders/fixed_point.h"
#include "orders/numerals.h"
#include "orders/product.h"
#include "orders/sum.h"
#include "values/collapse_values.h"

namespace dilator::detail {
namespace {

class ChainValues final : public Valuation {
 public:
  explicit ChainValues(Numerals& chain) : chain_(chain) {
    const auto length = chain.length();
    type = length ? Ordinal(*length) : Ordinal::omega();
  }

 private:
  Ordinal evaluate(Handle element) override {
    return Ordinal(natural_from(chain_.digits(element)));
  }
  Handle locate(const Ordinal& value) override {
    return chain_.from_digits(digits_of(value.finite_part()));
  }

  Numerals& chain_;
};

class SumValues final : public Valuation {
 public:
  SumValues(Sum& sum, Values& values) : sum_(sum) {
    Ordinal total;
    for (Node* part : sum.parts()) {
      parts_.push_back(&values.of(*part));
      starts_.push_back(total);
      total = total + type_of_part(*parts_.back());
    }
    type = total;
  }

 private:
  Ordinal evaluate(Handle element) override {
    return starts_[sum_.tag(element)] + parts_[sum_.tag(element)]->value(sum_.content(element));
  }
  Handle locate(const Ordinal& value) override {
    const auto tag =
        static_cast<std::uint32_t>(std::ranges::upper_bound(starts_, value) - starts_.begin() - 1);
    return sum_.inject(tag, parts_[tag]->element_at(value - starts_[tag]));
  }

  Sum& sum_;
  std::vector<Valuation*> parts_;
  std::vector<Ordinal> starts_;
};

// The first component counts most, so A*B has the type B·A.
class ProductValues final : public Valuation {
 public:
  ProductValues(Product& product, Values& values)
      : product_(product), parts_(product.parts().size()), weights_(parts_.size()) {
    Ordinal total(1);
    for (std::size_t i = parts_.size(); i-- > 0;) {
      parts_[i] = &values.of(*product.parts()[i]);
      weights_[i] = total;
      total = total * type_of_part(*parts_[i]);
    }
    type = total;
  }

 private:
  Ordinal evaluate(Handle element) override {
    Ordinal total;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      total = total + weights_[i] * parts_[i]->value(product_.components(element)[i]);
    }
    return total;
  }
  Handle locate(const Ordinal& value) override {
    std::vector<Handle> components;
    Ordinal rest = value;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const auto [digit, remainder] = divide(rest, weights_[i]);
      components.push_back(parts_[i]->element_at(digit));
      rest = remainder;
    }
    return product_.tuple(components);
  }

  Product& product_;
  std::vector<Valuation*> parts_;
  std::vector<Ordinal> weights_;
};

class PluginValues final : public Valuation {
 public:
  PluginValues(PrimitiveNode& name, Valuation& points) : name_(name), points_(points) {
    type = name.order_type(points);
  }

 private:
  Ordinal evaluate(Handle element) override {
    Ordinal result = name_.value(element, points_);
    if (result >= type_of_part(*this))
      throw_broken_law(name_.primitive()->culprit, "gave a value beyond its order type");
    return result;
  }
  Handle locate(const Ordinal& value) override { return name_.element_at(value, points_); }

  PrimitiveNode& name_;
  Valuation& points_;
};

class FormValues final : public Valuation {
 public:
  FormValues(const Form& form, Valuation& values) : form_(form), values_(values) {
    type = values.type;
  }

 private:
  Ordinal evaluate(Handle element) override { return values_.value((*form_.into)(element)); }
  Handle locate(const Ordinal& value) override {
    return (*form_.out_of)(values_.element_at(value));
  }

  Form form_;
  Valuation& values_;
};

}  // namespace

const Ordinal& type_of_part(const Valuation& part) {
  if (!part.type) throw_no_answer("no values are known for an order that has a part of type ε₀");
  return *part.type;
}

Valuation& Values::of(Node& node) {
  const auto [entry, is_new] = known_.try_emplace(&node, nullptr);
  if (!is_new) {
    if (entry->second == nullptr) refuse_fixed_point();
    return *entry->second;
  }
  absl::Cleanup forget = [&] { known_.erase(&node); };
  Valuation* result = deeper([&] { return &find(node); });
  std::move(forget).Cancel();
  return *(known_[&node] = result);
}

Valuation& Values::find(Node& node) {
  if (!node.is_linear()) throw_bad_input("only a linear order has ordinal values");
  switch (node.kind()) {
    case Node::Kind::kSum: return workspace_.make<SumValues>(static_cast<Sum&>(node), *this);
    case Node::Kind::kProduct:
      return workspace_.make<ProductValues>(static_cast<Product&>(node), *this);
    case Node::Kind::kFixedPoint:
      return values_of_fixed_point(*this, static_cast<FixedPoint&>(node));
    case Node::Kind::kPrimitive: return of_name(static_cast<PrimitiveNode&>(node));
    case Node::Kind::kChain: return workspace_.make<ChainValues>(static_cast<Numerals&>(node));
    default: throw_no_answer("no ordinal values are known for a suborder");
  }
}

Valuation& Values::of_name(PrimitiveNode& name) {
  if (name.primitive()->has_values) return workspace_.make<PluginValues>(name, of(name.argument()));
  for (const Form& form : presentations_.forms(name)) {
    if (form.node->kind() != Node::Kind::kPrimitive ||
        static_cast<PrimitiveNode*>(form.node)->primitive()->has_values) {
      return workspace_.make<FormValues>(form, of(*form.node));
    }
  }
  throw_no_answer(cat("no ordinal values are known for `", abridged(name.primitive()->label),
                      "`: its plugin gives neither values nor a presentation"));
}

}  // namespace dilator::detail
