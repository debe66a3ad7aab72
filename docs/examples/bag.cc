#include <dilator/sdk.h>

using namespace dilator::sdk;

struct Stop {
  static constexpr auto symbol = "stop";
  DILATOR_FIELDS(Stop);
};

struct Some {
  static constexpr auto symbol = "some";
  DILATOR_FIELDS(Some, (Set, points));
};

// Bag[n] has `stop`, and `some({x, y})` with 1 to n points.
struct Bag {
  static constexpr auto name = "Bag";
  static constexpr auto condition = "it needs at least one point, and at most n";
  using Element = std::variant<Stop, Some>;

  explicit Bag(Parameters parameters) : most(parameters.number()) {}

  static Set points(const Element& e) { return e.index() == 0 ? Set() : std::get<Some>(e).points; }
  bool contains(const Element& e) const {
    return e.index() == 0 || (!points(e).empty() && points(e).size() <= most);
  }
  static auto compare(const Element& a, const Element& b) { return points(a) <=> points(b); }

  std::uint32_t most;
};

// A ν from Bag into the partial reading of another plugin's Multiset.
struct BagIntoMultiset {
  static constexpr auto name = "Bag";
  static constexpr Bridge kind = Bridge::kNu;

  static std::string target() { return "Multiset"; }
  static Term forward(const Term& bag) { return bag.arity() == 0 ? Term::set({}) : bag[0]; }
  static Term backward(const Term& set) {
    return set.arity() == 0 ? Term::symbol("stop") : Term::symbol("some", {set});
  }
};

DILATOR_PLUGIN("bag", Bag, BagIntoMultiset)
