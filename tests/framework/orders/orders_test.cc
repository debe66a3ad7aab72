#include "reference/systems.h"
#include "support/library.h"

namespace dilator::testing {
namespace {

TEST(Elements, AnOrderRefusesThoseOfAnother) {
  const Order first = order("3");
  EXPECT_THAT(error_of(order("3").print(read(first, "1"))), HasSubstr("another order"));
  EXPECT_THAT(error_of(first.print(Element())), HasSubstr("another order"));
}

TEST(Elements, SharedSubtermsKeepAnExponentialTermSmall) {
  const Morphism f = must(Morphism::parse(order("2"), order("3"), "0->1, 1->2"));
  for (const char* dilator : {"bh(X*X)", "kruskal(X*X)"}) {
    const FixedPoint z = must(FixedPoint::of(applied(dilator, f.source())));
    const Order pairs =
        applied(z.order().reading() == Reading::kLinear ? "X*X" : "partial(X*X)", order("1"));
    const Morphism into_layer =
        must(isomorphism(pairs, must(z.layer_over(must(pairs.argument())))));
    const auto doubled = [&](Element s) {
      const Morphism constant = Morphism::from_function_unchecked(must(pairs.argument()), z.order(),
                                                                  [s](Element) { return s; });
      return must(z.collapse(must(must(constant.lift(into_layer.target(), z.layer()))(
          must(into_layer(read(pairs, "(0, 0)")))))));
    };
    Element low = read(z.order(), "<0>");
    Element high = read(z.order(), "<1>");
    for (int level = 0; level < 200; ++level) low = doubled(low), high = doubled(high);
    EXPECT_EQ(must(z.order().compare(low, high)), Relation::kLess);
    EXPECT_THAT(show_all(f.source(), must(z.order().support(high))), ElementsAre("1"));
    EXPECT_TRUE(must(f.lift(z.order(), applied(dilator, f.target())))(high).ok());
  }
}

TEST(Counting, GivesKnownNumbersWithoutListing) {
  // Rooted trees, plane trees (the Catalan number for 99), and partitions.
  EXPECT_EQ(must(order("kruskal(Multiset)(0)").count(60)).back(), "354426847597");
  EXPECT_EQ(must(order("bh(Seq)(0)").count(200)).back(),
            "227508830794229349661819540395688853956041682601541047340");
  EXPECT_EQ(must(order("Multiset(omega)").count(101)).back(), "190569292");
}

TEST(Counting, ListsWhereAPluginHasNoRules) {
  EXPECT_THAT(must(order("bh(Pairs)(2)").count(5)), ElementsAre("2", "0", "1", "0", "2"));
  EXPECT_THAT(must(order("bh((1 + X)*X + Pairs)(1)").count(5)),
              ElementsAre("1", "0", "2", "0", "8"));
  EXPECT_THAT(error_of(order("T(1)").count(2)), HasSubstr("cannot be enumerated"));
}

TEST(Morphisms, AreRefusedUnlessTheyReflectTheOrderAndCoverAFiniteSource) {
  const auto why = [](const char* from, const char* to, const char* by) {
    return error_of(Morphism::parse(order(from), order(to), by));
  };
  EXPECT_THAT(why("2", "2", "0->1, 1->0"), HasSubstr("no morphism"));
  EXPECT_THAT(why("2", "2", "0->1, 1->1"), HasSubstr("no morphism"));
  EXPECT_THAT(why("antichain[2]", "2", "0->0, 1->1"), HasSubstr("no morphism"));
  EXPECT_THAT(why("1 + 2", "9", "0:0->1, 1:1->2"), HasSubstr("`1:0` has no value"));
  EXPECT_THAT(why("Pairs(3)", "9", "(0, 1)->0"), HasSubstr("has no value"));
  EXPECT_THAT(why("omega", "2", "5->0"), HasSubstr("has no value"));
  EXPECT_THAT(why("2", "2", "0->0, 0->1"), HasSubstr("twice"));
  EXPECT_EQ(why("2", "antichain[2]", "0->1, 1->0"), "no error");
  const Morphism some =
      must(Morphism::parse(order("omega"), order("T0[1](1)"), "4 -> <0>, 7 -> th0(<0>)"));
  EXPECT_EQ(show(some.target(), must(some(read(some.source(), "7")))), "th0(<0>)");
  EXPECT_THAT(error_of(some(read(some.source(), "5"))), HasSubstr("no value at `5`"));
}

TEST(Morphisms, CountingRulesDecideWhichOrdersAreFinite) {
  const auto may_be_partial = [](const std::string& from, const std::string& to) {
    const auto none = Morphism::parse(order(from), order(to), "");
    if (!none.ok()) {
      EXPECT_THAT(error_of(none), HasSubstr("has no value")) << from;
    }
    return none.ok();
  };
  const std::string large_only = "let P[0] = 2; let P[n+1] = 2*P[n]; P[70]";
  EXPECT_FALSE(may_be_partial(large_only, "omega"));
  EXPECT_TRUE(may_be_partial("omega", large_only + "*omega"));
  for (const char* finite :
       {"Seq(0)", "Multiset(0)", "bh(2)(3)", "fix(Y => 1 + 0*Y)", "1 + 0*omega"})
    EXPECT_FALSE(may_be_partial(finite, "omega")) << finite;
  for (const char* infinite : {"Seq(1)", "Multiset(1)", "bh(X)(1)", "fix(Y => 1 + Y*Y)"})
    EXPECT_TRUE(may_be_partial("omega", infinite)) << infinite;
  for (const char* empty : {"bh(X)(0)", "fix(Y => Y*Y)", "omega*0"})
    EXPECT_TRUE(may_be_partial(empty, "0")) << empty;
  EXPECT_TRUE(Morphism::parse(order("bh(2)(1)"), order("3"), "<0>->0, th(0)->1, th(1)->2").ok());
}

TEST(NormalForms, OverAPosetTheNumeralsInheritItsOrder) {
  const Order whole = applied("partial(Pairs)", order("poset[5, 4<1]"));
  const NormalForm form = must(whole.normal_form(read(whole, "(4, 1)")));
  EXPECT_EQ(show(form.order, form.shape), "(1, 0)");
  EXPECT_FALSE(form.order.parse("(0, 1)").ok());
}

TEST(Convert, RefusesOrdersWithTheSameTermsAndAnotherOrder) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"T0[3](1)", "OT0[3]"},
      {"T0[2](1)", "S0[2](1)"},
      {"T0[2](1)", "T0[2](2)"},
      {"2", "antichain[2]"},
      {"S0[2](2)", "Seq(S0[1](2))"},
      {"Seq(2)", "fix(Y => 1 + 2*Y)"},
      {"fix(Y => 1 + 2*Y)", "fix(Y => 1 + 2*fix(W => 1 + 2*Y))"}};
  for (const auto& [from, to] : cases)
    EXPECT_TRUE(absl::IsNotFound(isomorphism(order(from), order(to)).status())) << from;
  expect_isomorphic("poset[3, 0<1<2]", "3", 1);
}

TEST(Convert, JoinsFixedPointsThroughANameThatDoesNotOccur) {
  expect_isomorphic("kruskal(kruskal(X))(1)", "partial(fix(Y => 1 + fix(W => 1 + 1*W)*Y))", 6);
  expect_isomorphic("Multiset(kruskal(S0[2])(1))", "Multiset(Seq(Seq(kruskal(X)(1))))", 5);
  expect_isomorphic("bh(1 + OT0[1]*X)(0)", "OT0[2]", 6);
  EXPECT_FALSE(isomorphism(order("kruskal(kruskal(X))(2)"), order("Seq(S0[1](1))")).ok());
}

TEST(Enumerating, AShortListTakesLittleWork) {
  Limits limits;
  limits.work = 5'000'000;
  const Registry registry = bundled({}, limits);
  const auto listed = [&](const char* text, std::uint32_t size) {
    return must(must(registry.order(text)).enumerate(size)).size();
  };
  EXPECT_EQ(listed("Seq(9)*Sig[f/8](1)", 11), 10U);
  EXPECT_EQ(listed("bh(Seq)(0)*0", 40), 0U);
  EXPECT_EQ(listed("Multiset(1)", 600), 600U);
}

TEST(Transfer, LeavesWhatIsMarkedLinear) {
  const Transfer nu = must(Transfer::from(order("bh(linear(bh(X)(1))*X)(linear(Seq)(2))")));
  EXPECT_EQ(show(nu.target(), must(nu(read(nu.source(), "th(th(<0>), <[1]>)")))),
            "k(th(<0>), <[1]>)");
  EXPECT_THAT(error_of(Transfer::from(order("bh(linear(Seq))(1)"))), HasSubstr("stays linear"));
  EXPECT_THAT(error_of(Transfer::from(order("S0[1](1)"))), HasSubstr("starts from a linear order"));
}

TEST(Gap, SequencesAndTreesFollowTheirDefinitions) {
  for (const bool trees : {false, true}) {
    const Order in = order(trees ? "GapTree[3]" : "GapSeq[3]");
    std::vector<std::pair<Element, reference::Tree>> all;
    for (const Element element : specimens(in, trees ? 3 : 5, 12))
      all.emplace_back(element, reference::tree_of(show(in, element)));
    for_pairs(all, [&](const auto& a, const auto& b) {
      EXPECT_EQ(below(in, a.first, b.first),
                trees ? gap_tree_embeds(a.second, b.second)
                      : reference::gap_embeds(labels_of(a.second), labels_of(b.second)))
          << a.second.text() << " ; " << b.second.text();
    });
  }
}

TEST(Gap, TheTowersOfTheIntroductionAreTheGapOrders) {
  for (unsigned n = 1; n <= 3; ++n) {
    expect_isomorphic(at("let G[0] = X; let G[n+1] = G[n](kruskal(G[n])); G[?](1)", n),
                      at("GapSeq[?]", n), 5);
    expect_isomorphic(at("let G[0] = X; let G[n+1] = G[n](kruskal(Seq(G[n]))); G[?](0)", n),
                      at("GapTree[?]", n), n < 3 ? 4 : 3);
  }
}

TEST(GoodPairs, HaveTheLeastLaterAndThenTheLeastEarlierIndex) {
  const Order in = order("partial(omega*omega)");
  GoodPairFinder finder(in);
  for (const char* text : {"(5, 5)", "(1, 4)", "(4, 1)", "(2, 2)"})
    EXPECT_EQ(must(finder.add(read(in, text))), std::nullopt);
  EXPECT_EQ(must(finder.add(read(in, "(4, 3)"))), (GoodPair{2, 4}));
  finder.pop();
  EXPECT_EQ(must(finder.add(read(in, "(2, 2)"))), (GoodPair{3, 4}));
}

}  // namespace
}  // namespace dilator::testing
