#include "values/collapse_values.h"

#include <algorithm>

#include "base/nesting.h"
#include "values/string_terms.h"

namespace dilator::detail {
namespace {

// Over starts of type α, the terms with labels below z form an initial segment of type B(z, α).
// Write β(z) for B(z, 1). Let z be the largest label of a term, at its outermost place. If t is the
// value of the part inside that place, and r that of the labels outside it over a single start,
// the term has the value B(z, α) + β(z)·t + r.
//
// Both directions carry the product of the factors β(z) down as `shift`, its exponent, and handle
// the Cantor normal form term by term. Multiplying at each label would take quadratic time.
class StringValues final : public Valuation {
 public:
  void adopt(Strings strings) {
    strings_ = std::move(strings);
    if (strings_.starts.is_zero()) {
      type = Ordinal();
    } else if (!strings_.self_labelled) {
      type = segment(strings_.layer.labels, strings_.starts);
    }
  }

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  // A label in the Cartesian tree of a term's labels.
  struct Place {
    Ordinal label;
    std::size_t inside = kNone;
    std::size_t outside = kNone;
  };

  // The exponent of β(z): 0 for z = 0, and ω^γ for z = 1 + γ.
  static Ordinal weight(const Ordinal& z) {
    return z.is_zero() ? z : Ordinal::omega_to(z - Ordinal(1));
  }

  // B(z, α).
  static Ordinal segment(const Ordinal& z, const Ordinal& alpha) {
    return z.is_zero() ? alpha : Ordinal::omega_to(std::max(alpha.degree() + z, weight(z)));
  }

  // The largest z with B(z, α) ≤ ω^degree, or 0.
  static Ordinal largest_label(const Ordinal& degree, const Ordinal& alpha) {
    if (degree <= alpha.degree()) return {};
    return std::min(degree - alpha.degree(), Ordinal(1) + degree.degree());
  }

  static void add_shifted(std::vector<CantorTerm>& sum, const Ordinal& shift,
                          const Ordinal& value) {
    for (const auto& [exponent, coefficient] : value.terms())
      append(sum, {shift + exponent, coefficient});
  }

  Ordinal evaluate(Handle element) override {
    std::vector<Place> places;
    std::vector<std::size_t> spine;
    std::optional<Ordinal> start;
    while (!(start = strings_.start_value(element))) {
      auto [label, inner] = strings_.layer.split(element);
      element = inner;
      Place place{std::move(label)};
      for (; !spine.empty() && places[spine.back()].label < place.label; spine.pop_back()) {
        place.outside = spine.back();
      }
      if (!spine.empty()) places[spine.back()].inside = places.size();
      spine.push_back(places.size());
      places.push_back(std::move(place));
    }
    std::vector<CantorTerm> sum;
    add_part(sum, places, spine.empty() ? kNone : spine[0], {}, &*start);
    return Ordinal(std::move(sum));
  }

  // `start` is null for a part that stands on a single start.
  void add_part(std::vector<CantorTerm>& sum, const std::vector<Place>& places, std::size_t at,
                const Ordinal& shift, const Ordinal* start) const {
    for (; at != kNone; at = places[at].outside, start = nullptr) {
      const Place& place = places[at];
      add_shifted(sum, shift,
                  segment(place.label, start != nullptr ? strings_.starts : Ordinal(1)));
      deeper([&] { add_part(sum, places, place.inside, shift + weight(place.label), start); });
    }
    if (start != nullptr) add_shifted(sum, shift, *start);
  }

  Handle locate(const Ordinal& value) override {
    std::vector<CantorTerm> rest(value.terms().rbegin(), value.terms().rend());
    return take_part(rest, {}, std::nullopt);
  }

  // Builds the part whose value is in the terms of degree `shift` and more, and takes those off the
  // back of `rest`. It stands on `below` if that is given, and on one of the starts otherwise.
  Handle take_part(std::vector<CantorTerm>& rest, const Ordinal& shift,
                   std::optional<Handle> below) {
    const Level level(depth_, "the term");
    const auto has_term = [&] { return !rest.empty() && rest.back().exponent >= shift; };
    while (has_term()) {
      const Ordinal alpha = below ? Ordinal(1) : strings_.starts;
      const Ordinal degree = rest.back().exponent - shift;
      const Ordinal z = largest_label(degree, alpha);
      if (z.is_zero()) break;
      if (segment(z, alpha).degree() == degree && --rest.back().coefficient == 0) rest.pop_back();
      const Ordinal inner_shift = shift + weight(z);
      const auto inside = [&] { return take_part(rest, inner_shift, below); };
      below = strings_.layer.join(z, deeper(inside));
    }
    std::vector<CantorTerm> last;
    for (; has_term(); rest.pop_back()) {
      last.push_back({rest.back().exponent - shift, rest.back().coefficient});
    }
    const auto [zeros, start] =
        divide(Ordinal(std::move(last)), below ? Ordinal(1) : strings_.starts);
    Handle element = below ? *below : strings_.start_at(start);
    for (std::uint32_t left = depth_from(zeros); left > 0; --left) {
      spend();
      element = strings_.layer.join({}, element);
    }
    return element;
  }

  Strings strings_;
  std::uint64_t depth_ = 0;
};

}  // namespace

Valuation& values_of_fixed_point(Values& values, FixedPoint& z) {
  auto& valuation = values.workspace().make<StringValues>();
  auto strings = as_strings(values, z, valuation);
  if (!strings) refuse_fixed_point();
  valuation.adopt(std::move(*strings));
  return valuation;
}

void refuse_fixed_point() {
  throw_no_answer(
      "no ordinal values are known for a fixed point that this order is built from or presented "
      "as: they are known for bh(A + L*X), fix(Y => A + L*Y) and bh(X*X) or fix(Y => A + Y*Y), "
      "where A and L have values");
}

}  // namespace dilator::detail
