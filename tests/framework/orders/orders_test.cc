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

TEST(NormalForms, OverAPosetTheNumeralsInheritItsOrder) {
  const Order whole = applied("partial(Pairs)", order("poset[5, 4<1]"));
  const NormalForm form = must(whole.normal_form(read(whole, "(4, 1)")));
  EXPECT_EQ(show(form.order, form.shape), "(1, 0)");
  EXPECT_FALSE(form.order.parse("(0, 1)").ok());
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

}  // namespace
}  // namespace dilator::testing
