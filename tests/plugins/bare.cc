// Correct dilators with no ν, no counting rules and no values.
#include <dilator/sdk.h>

using namespace dilator::sdk;

namespace {

// The same as X. Its element is its point, with no notation around it.
struct Id {
  static constexpr auto name = "Id";
  static constexpr bool normal = true;
  using Element = Point;

  static auto compare(Point a, Point b) { return a <=> b; }
  static bool less_equal(Point a, Point b) { return a <= b; }
  static std::optional<Rule> count(Rules& /*rules*/) { return std::nullopt; }
};

// Lists, with a prefix first.
struct Row {
  static constexpr auto name = "Row";
  static constexpr bool normal = true;
  using Element = List<Point>;

  static auto compare(const Element& a, const Element& b) { return a <=> b; }
  static bool less_equal(const Element& a, const Element& b) {
    return a.size() <= b.size() && std::equal(a.begin(), a.end(), b.begin(), std::less_equal());
  }
  static std::optional<Rule> count(Rules& /*rules*/) { return std::nullopt; }
};

}  // namespace

DILATOR_PLUGIN("bare", Id, Row)
