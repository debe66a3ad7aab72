// Dilators that each break one law, and some that fail in worse ways.
#include <dilator/sdk.h>

#include <csignal>
#include <cstdio>
#include <thread>
#include <tuple>

using namespace dilator::sdk;

namespace {

// A correct 3*X*X in both readings, to be spoilt.
struct Sound {
  struct Element {
    DILATOR_FIELDS(Element, (Below<3>, colour), (Point, x), (Point, y));
  };

  static std::strong_ordering compare(Element a, Element b) {
    return std::tie(a.colour, a.x, a.y) <=> std::tie(b.colour, b.x, b.y);
  }
  static bool less_equal(Element a, Element b) {
    return a.colour == b.colour && a.x <= b.x && a.y <= b.y;
  }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the first argument is a name
#define SPOILT(Name, ...)               \
  struct Name : Sound {                 \
    static constexpr auto name = #Name; \
    __VA_ARGS__                         \
  }
// NOLINTEND(bugprone-macro-parentheses)

SPOILT(
    ForgetsAField, static auto compare(Element a, Element b) {
      return std::tie(a.colour, a.x) <=> std::tie(b.colour, b.x);
    });
SPOILT(AlwaysAbove, static int compare(Element, Element) { return 1; });
SPOILT(
    Circular, static std::strong_ordering compare(Element a, Element b) {
      if (a.colour == b.colour) return Sound::compare(a, b);
      return (a.colour.value + 1) % 3 == b.colour.value ? std::strong_ordering::less
                                                        : std::strong_ordering::greater;
    });
SPOILT(Discrete, static bool contains(Element e) { return e.x <= e.y; });
SPOILT(
    MapRecolours,
    static Element map(Element e) { return {{(e.colour.value + 1) % 3}, image(e.x), image(e.y)}; });
SPOILT(
    ComparesIds, static std::strong_ordering compare(Element a, Element b) {
      if (a.x != b.x) return a.x <=> b.x;
      return a.x.id % 2 == 0 ? Sound::compare(a, b) : Sound::compare(b, a);
    });
SPOILT(
    RewardsDistance, static bool less_equal(Element a, Element b) {
      const bool apart = !(a.x <= a.y) && !(a.y <= a.x);
      return Sound::less_equal(a, b) || (apart && a.colour < b.colour && a.x == b.x && a.y == b.y);
    });
SPOILT(UnnaturalSupport, static List<Point> support(Element e) { return {e.x, e.y, Point{0}}; });
SPOILT(SmallSupport, static List<Point> support(Element e) { return {e.x}; });
SPOILT(Falling, static auto compare(Element a, Element b) { return Sound::compare(b, a); });
SPOILT(
    NotNormal, static constexpr bool normal = true;
    static bool less_equal(Element a, Element b) { return Sound::less_equal(b, a); });
SPOILT(
    NotFlat, static constexpr bool flat = true;
    static bool contains(Element e) { return !(e.y <= e.x); });
SPOILT(
    NuReverses, static constexpr Bridge nu = Bridge::kNu;
    static bool less_equal(Element a, Element b) { return Sound::less_equal(b, a); });
SPOILT(
    NuMisses, static constexpr Bridge nu = Bridge::kLinearization;
    static bool contains(Element e) { return !is_linear() || e.colour.value > 0; });
SPOILT(NuPeeks, );
SPOILT(NuForgets, );
SPOILT(
    Misprints, static Term write(Element e) {
      return Term::tuple({Term::numeral(e.colour.value), Term::of(e.y), Term::of(e.x)});
    });
SPOILT(
    Repeats, static std::optional<Element> generate(std::uint32_t size) {
      const auto point = choose(2) && size == 3 ? choose_point(1) : std::nullopt;
      return point ? std::optional(Element{{}, *point, *point}) : std::nullopt;
    });
SPOILT(Miscounts, static Rule count(Rules& rules) { return rules.points(); });
SPOILT(
    Misvalued,
    static Ordinal order_type() { return Ordinal::omega(); } static Ordinal value(Element e) {
      return e.colour.value;
    } static Element element_at(Ordinal) { return {}; });
SPOILT(Mispresented, );

SPOILT(
    Throws,
    static int compare(Element, Element) { throw std::runtime_error("no comparison today"); });
SPOILT(InventsAPoint, static List<Point> support(Element) { return {Point{1000}}; });
SPOILT(BadSymbol, static Term write(Element) { return Term::symbol("a\nb"); });
SPOILT(Crashes, static int compare(Element, Element) { return std::raise(SIGKILL); });
SPOILT(
    CrashesAtOnce, explicit CrashesAtOnce(Parameters) { static_cast<void>(std::raise(SIGKILL)); });
SPOILT(
    Hangs, static int compare(Element, Element) {
      static_cast<void>(std::fputs("hanging\n", stderr));
      std::this_thread::sleep_for(std::chrono::hours(1));
      return 0;
    });

Term with_colour(const Term& term, std::uint64_t colour) {
  return Term::tuple({Term::numeral(static_cast<std::uint32_t>(colour)), term[1], term[2]});
}

template <class D>
struct IntoProduct {
  static constexpr auto name = D::name;
  static constexpr Bridge kind = Bridge::kNu;
  static std::string target() { return "antichain[3]*X*X"; }
};

struct PeekingNu : IntoProduct<NuPeeks> {
  static Term forward(const Term& term) {
    return with_colour(term, (term[0].number() + term[1].number()) % 3);
  }
};

struct ForgetfulNu : IntoProduct<NuForgets> {
  static Term forward(const Term& term) { return term; }
  static Term backward(const Term& term) { return with_colour(term, 0); }
};

struct SwappingIsomorphism {
  static constexpr auto name = "Mispresented";
  static constexpr Bridge kind = Bridge::kIsomorphism;
  static std::string target() { return "3*X*X"; }
  static Term forward(const Term& term) { return Term::tuple({term[0], term[2], term[1]}); }
  static Term backward(const Term& term) { return forward(term); }
};

// omega, presented as fix(Y => 1 + Y) with the collapse n ↦ n + kStep.
template <int kStep>
struct Naturals {
  static constexpr auto name = kStep == 2 ? "SkipsOdd" : "StandsStill";
  static constexpr bool constant = true;
  using Element = Number;
  static auto compare(Number a, Number b) { return a <=> b; }

  struct Presentation {
    static constexpr auto name = Naturals::name;
    static constexpr Bridge kind = Bridge::kFixedPoint;
    static std::string target() { return "fix(Y => 1 + Y)"; }
    static Term forward(const Term& n) {
      if (n.number() < 2) return Term::collapse(true, Term::tag(0, Term::numeral(0)));
      return Term::collapse(
          true, Term::tag(1, Term::self(Term::numeral(static_cast<Number>(n.number() - 2)))));
    }
    static Term backward(const Term& layer) {
      return Term::numeral(
          layer[0].number() == 0 ? 0 : static_cast<Number>(layer[0][0][0].number() + kStep));
    }
  };
};

}  // namespace

DILATOR_PLUGIN("lawless", ForgetsAField, AlwaysAbove, Circular, Discrete, MapRecolours, ComparesIds,
               RewardsDistance, UnnaturalSupport, SmallSupport, Falling, NotNormal, NotFlat,
               NuReverses, NuMisses, NuPeeks, NuForgets, Misprints, Repeats, Miscounts, Misvalued,
               Mispresented, Throws, InventsAPoint, BadSymbol, Crashes, CrashesAtOnce, Hangs,
               PeekingNu, ForgetfulNu, SwappingIsomorphism, Naturals<2>, Naturals<2>::Presentation,
               Naturals<0>, Naturals<0>::Presentation)
