// Γ_X: terms for the binary Veblen function, with a strongly critical ordinal for each point. It
// uses only what docs/sdk.md says.
#include <dilator/sdk.h>

using namespace dilator::sdk;

namespace {

struct Zero {
  static constexpr auto symbol = "zero", latex = "0";
  DILATOR_FIELDS(Zero);
};
struct Critical {
  static constexpr auto symbol = "Gamma", unicode = "Γ", latex = "\\Gamma";
  DILATOR_FIELDS(Critical, (Point, x));
};
struct Phi;
struct Plus;
using Form = std::variant<Zero, Critical, Boxed<Phi>, Boxed<Plus>>;

struct Phi {
  static constexpr auto symbol = "phi", unicode = "φ", latex = "\\varphi";
  static constexpr auto condition = "it must exceed both its arguments";
  DILATOR_FIELDS(Phi, (Form, index), (Form, argument));
  bool well_formed() const;
};
struct Plus {
  static constexpr auto symbol = "plus";
  static constexpr auto condition = "the terms of a sum must not rise";
  DILATOR_FIELDS(Plus, (Form, first), (Form, rest));
  bool well_formed() const;
};

template <class T>
const T* boxed(const Form& form) {
  const auto* box = std::get_if<Boxed<T>>(&form);
  return box != nullptr ? &**box : nullptr;
}
bool is_zero(const Form& form) { return std::holds_alternative<Zero>(form); }
const Form& first_of(const Form& form) {
  const Plus* sum = boxed<Plus>(form);
  return sum != nullptr ? sum->first : form;
}

std::strong_ordering order(const Form& s, const Form& t) {
  if (is_zero(s) || is_zero(t)) return is_zero(t) <=> is_zero(s);
  const Plus* left = boxed<Plus>(s);
  const Plus* right = boxed<Plus>(t);
  if (left != nullptr || right != nullptr) {
    const auto firsts = order(first_of(s), first_of(t));
    if (firsts != 0) return firsts;
    if (left != nullptr && right != nullptr) return order(left->rest, right->rest);
    return (left != nullptr) <=> (right != nullptr);
  }
  const Phi* a = boxed<Phi>(s);
  const Phi* b = boxed<Phi>(t);
  if (a == nullptr && b == nullptr) return std::get<Critical>(s).x <=> std::get<Critical>(t).x;
  if (a == nullptr) return 0 <=> order(t, s);
  if (b == nullptr) {
    const bool is_below = order(a->index, t) < 0 && order(a->argument, t) < 0;
    return is_below ? std::strong_ordering::less : std::strong_ordering::greater;
  }
  const auto indices = order(a->index, b->index);
  return order(indices > 0 ? s : a->argument, indices < 0 ? t : b->argument);
}

bool Phi::well_formed() const {
  if (const Phi* inner = boxed<Phi>(argument)) return order(inner->index, index) <= 0;
  if (std::holds_alternative<Critical>(argument)) return order(argument, index) <= 0;
  return !is_zero(argument) || !std::holds_alternative<Critical>(index);
}

bool Plus::well_formed() const {
  return boxed<Plus>(first) == nullptr && !is_zero(rest) && order(first, first_of(rest)) >= 0;
}

struct Gamma {
  static constexpr auto name = "Gamma";
  using Element = Form;
  static auto compare(const Form& a, const Form& b) { return order(a, b); }
};

}  // namespace

DILATOR_PLUGIN("gamma", Gamma)
