#include <map>

#include "support/ordinals.h"

namespace dilator::testing {
namespace {

std::vector<std::pair<std::string, std::string>> known_types() {
  return {{"0", "0"},
          {"2*omega + 3", "w*2 + 3"},
          {"omega*2", "w"},
          {"Seq(0)", "1"},
          {"Seq(1)", "w"},
          {"Seq(3)", "w"},
          {"Seq(omega + 1)", "w^w"},
          {"Multiset(omega)", "w^w"},
          {"Sig[a/0, f/2, g/1](omega)", "w^2 + w"},
          {"fix(Y => 1 + 3*Y)", "w^(w^2)"},
          {"fix(Y => 1 + omega*Y)", "w^(w^w)"},
          {"fix(Y => 1 + Y*Y)", "e0"},
          {"fix(Y => 2 + Y*Y)", "e0"},
          {"fix(Y => 2*Y)", "0"},
          {"fix(Y => 1 + (2 + (Y + 2*Y)))", "w^(w^2)"},
          {"let F = 1 + X; bh((1 + F) + X)(omega)", "w^w"},
          {"fix(Y => 1 + (1 + Y*Y))", "e0"},
          {"OT0[3]", "w^(w^(w^(w^w)))"},
          {"T0[1](3)", "w"},
          {"T0[1](omega + 1)", "w^2"},
          {"T0[2](1)", "w^(w^w)"},
          {"T[2](1)", "w^(w^w + 1)"},
          {"bh(bh(X))(2)", "w^(w^w)"},
          {"bh(2*X)(Multiset(omega) + 1)", "w^(w + 2)"},
          {"bh(3 + X + 2*2*X)(omega)", "w^(w^4)"},
          {"bh(omega)(2)", "w"},
          {"fix(Y => Seq(X) + (X + 1)*Y)(omega)", "w^(w^(w + 1))"},
          {"bh((omega + 2)*X)(OT0[2])", "w^(w^(w + 2))"},
          {"bh(2^X)(0)", "w"},
          {"bh(X*omega)(1)", "w^w"},
          {"fix(Y => Y + 1)", "w"},
          {"T0[3](1)", "w^(w^(w^w))"},
          {"T0[5](1)", "w^(w^(w^(w^(w^w))))"},
          {"bh(Sig[a/0, f/2])(0)", "e0"},
          {"bh(Multiset)(0)", "e0"},
          {"1 + fix(Y => 1 + Y*Y)*2", "e0"},
          {"Multiset(ord[e0 + 1])", "w^(e0 + 1)"},
          {"fix(Y => omega^Y + X)(ord[w + 1])", "e(w + 1)"},
          {"bh(3*Multiset)(0)", "phi(3, 0)"},
          {"bh(fix(Y => omega^Y + X))(0)", "phi(2, 0)"},
          {"fix(Y => 1 + (Y + X)*Y)(2)", "phi(3, 0)"},
          {"bh(fix(Y => X*ord[e0]*Y + X))(ord[Gamma0])", "phi(1, 0, 1)"},
          {"bh(2*X*X)(1)", "phi(1, 0, 0)"},
          {"bh(X*Multiset)(1)", "phi(1, 0, 0)"},
          {"fix(Y => 1 + 2*Y*Y + X)(omega)", "phi(1, 0, w)"},
          {"bh(fix(Y => 1 + 2*Y*Y + X))(0)", "phi(1, 1, 0)"},
          {"bh(Sig[a/0, f/3])(0)", "phi(1, 0, 0, 0)"},
          {"bh(Seq)(0)", "theta(W^w)"},
          {"bh(AnySig)(0)", "theta(W^w)"},
          {"bh(Seq)(ord[theta(W^w) + 1])", "theta(W^w + 1)"},
          {"bh(Multiset(X*X))(0)", "theta(W^W)"},
          {"bh(bh(X*X))(1)", "theta(e(W + 1))"},
          {"bh(fix(Y => (1 + X)^Y))(0)", "theta(e(W + 1))"}};
}

// A map that rises and reaches each ordinal below the type is the one isomorphism. This is the
// evidence for both on some elements and some ordinals, all held against each other.
void expect_isomorphism(const std::string& text, const Ordinals& ordinals, const Order& in,
                        std::mt19937_64& random) {
  SCOPED_TRACE(text);
  const Ordinal type = ordinals.order_type();
  OrdinalPool pool(type, random);
  std::map<Ordinal, Element> graph;
  for (std::uint32_t size = 1; size < 25; ++size) {
    const auto element = in.sample(size, random());
    if (!element.ok()) continue;
    const auto found = ordinals.ordinal_of(*element);
    // Over 2^X, a small term can stand for a tower of twos.
    if (limit_of(found.status()) == Limit::kWork && text.find("2^") != std::string::npos) continue;
    const Ordinal value = must(found);
    ASSERT_LT(value, type) << show(in, *element);
    ASSERT_EQ(graph.try_emplace(value, *element).first->second, *element) << value;
    pool.offer(value);
  }
  pool.grow(60);
  for (const Ordinal& wanted : pool.all()) {
    const Element element = must(ordinals.element_for(wanted));
    ASSERT_EQ(must(ordinals.ordinal_of(element)), wanted) << show(in, element);
    ASSERT_EQ(graph.try_emplace(wanted, element).first->second, element) << wanted;
  }
  std::optional<Element> last;
  for (const auto& [value, element] : graph) {
    ASSERT_TRUE(!last || less(in, *last, element)) << value << " at " << show(in, element);
    last = element;
  }
  EXPECT_THAT(error_of(ordinals.element_for(type)), HasSubstr("the order type is"));
}

TEST(Values, HaveTheKnownTypes) {
  for (const auto& [text, type] : known_types()) {
    EXPECT_EQ(must(must(Ordinals::of(order(text))).type()), type) << text;
  }
}

TEST(Values, RiseAndReachEachOrdinalInTheKnownOrders) {
  auto random = seeded(1);
  for (const auto& [text, type] : known_types()) {
    const Order in = order(text);
    expect_isomorphism(text, must(Ordinals::of(in)), in, random);
  }
}

class RandomBodies {
 public:
  explicit RandomBodies(std::mt19937_64& random) : random_(random) {}

  std::string base() {
    return one_of({"0", "0", "0", "1", "1", "2", "3", "omega", "(omega + 1)", "ord[w^w]", "ord[e0]",
                   "ord[e0 + 1]", "ord[phi(2, 1)*2]", "ord[Gamma0]", "ord[theta(W^w)]"});
  }

  std::string body(int height, const std::string& variable = "X") {
    const auto part = [&] { return body(height - 1, variable); };
    const auto join = [&](const char* sign) {
      const std::string left = part();
      return "(" + left + sign + part() + ")";
    };
    switch (random_() % (height > 0 ? 16 : 4)) {
      case 0: return random_() % 2 == 0 ? base() : one_of({"1", "2", "omega"});
      case 1: return "X";
      case 2:
      case 3: return variable;
      case 4:
      case 5:
      case 6:
      case 7: return join(" + ");
      case 8:
      case 9:
      case 10: return join("*");
      case 11:
        return apply(one_of({"2^", "omega^", "ord[e0 + 1]^", "(1 + " + variable + ")^"}), part());
      case 12: return apply(one_of({"Seq", "Multiset", "Sig[f/2, a/0, g/1]", "T0[2]"}), part());
      default: return fixed_point(height - 1, variable);
    }
  }

  std::string fixed_point(int height, const std::string& variable = "X") {
    if (random_() % 3 > 0) {
      const std::string start = one_of({"", "", "1 + ", "X + "});
      const std::string middle = body(height, "Y");
      return "fix(Y => " + start + middle + one_of({" + 1)", " + X)", ")", ")"});
    }
    const std::string derivative = "bh(" + body(height) + ")";
    return apply(derivative, body(height / 2, variable));
  }

 private:
  static std::string apply(const std::string& f, const std::string& x) {
    return "(" + f + "(" + x + "))";
  }
  std::string one_of(const std::vector<std::string>& texts) {
    return texts[random_() % texts.size()];
  }

  std::mt19937_64& random_;
};

TEST(Values, RiseAndReachEachOrdinalOverRandomBodiesAndBases) {
  auto random = seeded(2);
  RandomBodies bodies(random);
  for (int tested = 0; tested < 60 && !HasFailure();) {
    const int height = 1 + (tested % 3);
    const std::string body = tested % 2 == 0 ? bodies.body(height) : bodies.fixed_point(height);
    const std::string text = "bh(" + body + ")(" + bodies.base() + ")";
    const Order in = order(text);
    const auto ordinals = Ordinals::of(in);
    if (!ordinals.ok()) {
      ASSERT_THAT(error_of(ordinals), HasSubstr("past the Bachmann-Howard ordinal")) << text;
      continue;
    }
    EXPECT_NO_THROW(expect_isomorphism(text, *ordinals, in, random)) << text;
    ++tested;
  }
}

TEST(Values, OfADeepTermComeBack) {
  const Order in = order("bh(Sig[a/0, s/1, f/2])(0)");
  const Ordinals ordinals = must(Ordinals::of(in));
  std::string text;
  for (std::size_t i = 0; i < kDeep; ++i) text += "s(";
  const Element deep = read(in, text + "f(a, a)" + std::string(kDeep, ')'));
  EXPECT_EQ(must(ordinals.ordinal_of(deep)), Ordinal::omega() + kDeep);
  EXPECT_EQ(must(ordinals.element_for(Ordinal::omega() + kDeep)), deep);
}

// Long normal forms take another way through the engine.
TEST(Values, WithLongNormalFormsRiseAndComeBack) {
  auto random = seeded(8);
  for (const char* text :
       {"bh(3*X)(1)", "bh(omega + X*2 + 2*X*omega)(ord[w^2 + 1])", "T0[3](2)",
        "bh(Sig[g/1, a/0, f/2])(0)", "bh(X + Multiset + X)(0)", "bh(2^X + X*X)(1)"}) {
    const Order in = order(text);
    const Ordinals ordinals = must(Ordinals::of(in));
    OrdinalPool exponents(std::min(ordinals.order_type().terms()[0].first, ordinal("e1")), random);
    exponents.grow(80);
    Ordinal sum;
    for (int terms = 0; terms < 40; ++terms) {
      const Ordinal power_of_omega =
          must(power(Ordinal::omega(), exponents.any() + (random() % 20)));
      const Ordinal next = natural_sum(sum, power_of_omega);
      if (next >= ordinals.order_type()) continue;
      const Element high = must(ordinals.element_for(next));
      ASSERT_EQ(must(ordinals.ordinal_of(high)), next) << text;
      ASSERT_TRUE(less(in, must(ordinals.element_for(sum)), high)) << text << ": " << next;
      sum = next;
    }
    EXPECT_GT(sum.terms().size(), 12U) << text;
  }
}

TEST(Values, AnElementTooDeepMeetsTheLimitOnNesting) {
  Limits limits;
  limits.nesting = 1000;
  const Ordinals ordinals = must(Ordinals::of(must(bundled({}, limits).order("bh(X)(1)"))));
  EXPECT_EQ(limit_of(ordinals.element_at("10^30").status()), Limit::kNesting);
}

TEST(Values, AreNeverGuessed) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"bh(bh(2*X*X))(1)", "past the Bachmann-Howard"},
      {"bh(bh(X*X))(1) + 1", "past the Bachmann-Howard"},
      {"bh(bh(X*X) + 1)(1)", "past the Bachmann-Howard"},
      {"bh(Pairs)(1)", "nor its rows"},
      {"OT[2]", "neither values nor a presentation"}};
  for (const auto& [text, cause] : cases) {
    const auto ordinals = Ordinals::of(order(text));
    EXPECT_TRUE(absl::IsNotFound(ordinals.status())) << text;
    EXPECT_THAT(error_of(ordinals), HasSubstr(cause));
  }
  EXPECT_THAT(error_of(Ordinals::of(order("antichain[2]"))), HasSubstr("only a linear order"));
}

OrderType type_of(const std::string& text) {
  return must(order_type(must(standard().parse(text))));
}

TEST(MaximalOrderTypes, ComeFromTheTheorems) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"poset[3, 0<1]", "3"},
      {"partial(3 + omega*2)", "w*2 + 3"},
      {"partial(ord[w + 1]*ord[w + 1])", "w^2 + w*2 + 1"},
      {"partial(Seq(0))", "1"},
      {"Seq(antichain[3])", "w^(w^2)"},
      {"partial(Seq(omega))", "w^(w^w)"},
      {"partial(Seq(ord[e0 + 2]))", "w^(w^(e0 + 3))"},
      {"partial(Seq(linear(omega + 1)))", "w^(w^(w + 1))"},
      {"partial(fix(Y => Y*2 + 1))", "w^w"},
      {"S0[3](1)", "w^(w^(w^(w^w)))"}};
  for (const auto& [text, type] : cases) EXPECT_EQ(type_of(text).exact, ordinal(type)) << text;
}

TEST(MaximalOrderTypes, ElseHaveTheLowerBoundOfATransfer) {
  const std::vector<std::tuple<std::string, std::string, std::string>> cases = {
      {"kruskal(Seq)(0)", "theta(W^w)", "bh(Seq)(0)"},
      {"kruskal(Sig[a/0, f/2])(antichain[2])", "e0", "bh(Sig[a/0, f/2])(2)"},
      {"S0[3](2)", "w^(w^(w^w))", "T0[3](2)"},
      {"partial(fix(Y => 2 + Y))", "w", "fix(Y => 2 + Y)"}};
  for (const auto& [text, bound, source] : cases) {
    const OrderType type = type_of(text);
    EXPECT_EQ(type.exact, std::nullopt) << text;
    EXPECT_EQ(type.lower_bound, ordinal(bound));
    EXPECT_EQ(type.source, source);
  }
}

}  // namespace
}  // namespace dilator::testing
