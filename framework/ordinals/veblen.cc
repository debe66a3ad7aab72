#include "ordinals/veblen.h"

namespace dilator::detail {
namespace {

// The function with the index 1 + β, in terms of ϑ(Ω·β + y). Those are its values in order, but ϑ
// is above all that occurs in its argument. So it leaves out the fixed points, and a first value
// that is a coefficient of β, as Γ₀ = φ(Γ₀, 0) is.
class VeblenFunction {
 public:
  explicit VeblenFunction(const Ordinal& index)
      : start_(Ordinal::big_omega() * (index - Ordinal::one())),
        end_(start_ + Ordinal::big_omega()),
        star_(start_.star()),
        starts_at_star_(is_star_a_value()) {}

  Ordinal at(const Ordinal& eta) const {
    if (is_fixed_point(eta.limit_part())) {
      return eta.is_successor() ? Ordinal::theta(start_ + predecessor(eta)) : eta;
    }
    if (!starts_at_star_) return Ordinal::theta(start_ + eta);
    return eta.is_zero() ? star_ : Ordinal::theta(start_ + (eta - Ordinal::one()));
  }

  // For a value above β*.
  Ordinal argument_for(const Ordinal& value) const {
    if (is_fixed_point(value)) return value;
    const Ordinal y = value.argument() - start_;
    if (is_fixed_point(y.limit_part())) return y + Ordinal::one();
    return starts_at_star_ ? Ordinal::one() + y : y;
  }

  Ordinal values_below(const Ordinal& bound) const {
    // Between ϑ(α) and α* lies no value, if α is below the start.
    Ordinal value = bound.star();
    while (value > star_ && value.argument() < start_) value = value.parent();
    if (value <= star_) return Ordinal(starts_at_star_ && star_ < bound ? 1 : 0);
    return value == bound ? argument_for(value) : argument_for(value) + Ordinal::one();
  }

 private:
  bool is_fixed_point(const Ordinal& a) const {
    return a.is_epsilon() && a.argument() >= end_ && a > star_;
  }

  // It must occur just once, at the very end of β, and be closed as far as Ω in its place reaches.
  bool is_star_a_value() const {
    if (star_.is_zero() || cut_at(start_, star_) != start_) return false;
    return star_.argument() >= exchange_epsilons(start_, star_, [this](const Ordinal& epsilon) {
             return epsilon == star_ ? Ordinal::big_omega() : epsilon;
           });
  }

  Ordinal start_;  // Ω·β
  Ordinal end_;
  Ordinal star_;
  bool starts_at_star_;
};

}  // namespace

Ordinal veblen(const Ordinal& index, const Ordinal& argument) {
  return index.is_zero() ? Ordinal::omega_to(argument) : VeblenFunction(index).at(argument);
}

Ordinal veblen(std::span<const Ordinal> arguments) {
  std::vector<CantorTerm> index;
  for (std::size_t i = 0; i + 1 < arguments.size(); ++i) {
    append(index, big_omega_to(Ordinal(arguments.size() - 2 - i)) * arguments[i]);
  }
  return veblen(Ordinal(std::move(index)), arguments.back());
}

VeblenForm veblen_form(const Ordinal& epsilon) {
  const Ordinal index = Ordinal::one() + divide(epsilon.argument(), Ordinal::big_omega()).first;
  return {index, VeblenFunction(index).argument_for(epsilon)};
}

Ordinal veblen_values_below(const Ordinal& index, const Ordinal& bound) {
  return VeblenFunction(index).values_below(bound);
}

}  // namespace dilator::detail
