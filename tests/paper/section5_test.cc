#include <set>

#include "paper/statements.h"

namespace dilator::testing {
namespace {

std::string sequences_tower(unsigned n) {
  return at("let Z[0] = 1; let Z[n+1] = fix(Y => 1 + Z[n]*Y); Z[?]", n);
}

// s⁺ of Definition 5.18.
Tree plus_one(const Tree& s) {
  return s.level() < 0
             ? s
             : Tree{at("th!", static_cast<unsigned>(s.level())), {plus_one(s[0]), plus_one(s[1])}};
}

// Whether Kᵢ(s) is empty, Definition 5.15.
bool k_is_empty(int i, const Tree& s) {
  return s.level() < 0 || (s.level() > i && k_is_empty(i, s[0]) && k_is_empty(i, s[1]));
}

TEST(Definition_5_1, TheOrderFollowsItsClauses) {
  const reference::LessEqual fork = [](const Tree& x, const Tree& y) {
    return x == y || x.head == "0";
  };
  for (unsigned n = 1; n <= kLargestN; ++n) {
    expect_order(at("S[?](poset[3, 0<1, 0<2])", n), n < 3 ? 5 : 4,
                 [&](const Tree& s, const Tree& t) { return reference::s_less_equal(s, t, fork); });
  }
}

TEST(Lemma_5_2, KPreservesTheOrder) {
  const Order in = order("S[4](2)");
  for_pairs(specimens(in, 4), [&](Element s, Element t) {
    for (int i = 0; i < 4 && below(in, s, t); ++i) {
      EXPECT_TRUE(below(in, read(in, reference::k(i, tree(in, s)).text()),
                        read(in, reference::k(i, tree(in, t)).text())));
    }
  });
}

TEST(Lemma_5_3, TheOrderIsPartial) {
  for (const char* text : {"S(antichain[2])", "S[2](1)", "S[4](1)"})
    expect_lawful(text, {"antisymmetry", "transitivity"});
}

TEST(Corollary_5_4, OverOnePointItIsTheStrongGapCondition) {
  for (unsigned n = 1; n <= kLargestN; ++n) {
    expect_order(at("S[?](1)", n), n < 3 ? 7 : 5, [](const Tree& s, const Tree& t) {
      return reference::gap_embeds(labels_of(s), labels_of(t));
    });
  }
}

TEST(Proposition_5_6, SAndS0AreNormalDilators) {
  for (unsigned n = 0; n <= kLargestN; ++n) {
    for (const char* name : {"S[?]", "S0[?]"})
      expect_lawful(at(name, n), {"composition", "preserves quasi embeddings", "support condition",
                                  "normal", "flat"});
  }
}

TEST(Proposition_5_8, SigmaIsAnIsomorphism) {
  for (unsigned n = 0; n < kLargestN; ++n)
    expect_sigma(at("S[?](S0[!](antichain[2]))", n), at("S[!](antichain[2])", n));
}

TEST(Theorem_5_9, DerivativeOfS0IsTheNextS0) {
  for (unsigned n = 0; n < kLargestN; ++n) {
    expect_initial(at("kruskal(S0[?])(poset[3, 0<1])", n), at("S0[!](poset[3, 0<1])", n), 5,
                   [](const Tree& s) { return Tree{"th0", {sigma(s)}}; });
    expect_isomorphic(tower("kruskal", n + 1, "antichain[2]"), at("S0[!](antichain[2])", n), 6);
  }
}

// Takes each element through a fixed point, ν⁺ and a fixed point again, and compares the result
// with that of the plugin's own ν, which must be a linearization.
void expect_derived_nu(const std::string& name, const std::string& fixed_point, bool is_identity) {
  const Transfer own = must(Transfer::from(order(name)));
  const Transfer plus = must(Transfer::from(order(fixed_point)));
  const Morphism in = must(isomorphism(own.source(), plus.source()));
  const Morphism out = must(isomorphism(plus.target(), own.target()));
  const std::vector<Element> all = specimens(own.source(), 6, 100);
  for (const Element s : all) {
    const std::string derived = show(own.target(), must(out(must(plus(must(in(s)))))));
    EXPECT_EQ(derived, show(own.target(), must(own(s))));
    EXPECT_TRUE(!is_identity || derived == show(own.source(), s));
  }
  for_pairs(all, [&](Element s, Element t) {
    EXPECT_TRUE(!below(own.target(), must(own(s)), must(own(t))) || below(own.source(), s, t));
  });
  for (const Element t : specimens(own.target(), 6, 100))
    EXPECT_NE(must(own.preimage(t)), std::nullopt);
}

TEST(Corollary_5_11, TheDerivedNuPlusIsTheIdentityOnTerms) {
  for (unsigned n = 0; n <= kLargestN; ++n)
    expect_derived_nu(at("T0[?](1)", n), tower("bh", n, "1"), true);
}

TEST(Theorem_5_14, S0IsTheKruskalFixedPointOfW) {
  const auto kappa = [](const Tree& layer) {
    if (layer.number() == 0) return Tree{"<", {{"0", {}}}};
    return Tree{"th0", {raised(layer[0][0], [&](const Tree&) { return layer[0][1]; })}};
  };
  for (unsigned n = 0; n < kLargestN; ++n) {
    expect_initial(at("fix(Y => 1 + S0[?](1)*Y)", n), at("S0[!](1)", n), 8, kappa);
    expect_isomorphic(at("Seq(S0[?](1))", n), at("S0[!](1)", n), 6);
    expect_isomorphic(at("let Z[0] = 1; let Z[n+1] = fix(Y => 1 + Z[n]*Y); partial(Z[!])", n),
                      at("S0[!](1)", n), 6);
  }
}

TEST(Definition_5_15, TheOrderFollowsItsClauses) {
  for (unsigned n = 1; n <= kLargestN; ++n) {
    expect_order(at("OT[?]", n), 5, [](const Tree& r, const Tree& r2) {
      return r == r2 || reference::ot_less(r, r2);
    });
  }
}

TEST(Definition_5_15, JustTheseTermsAreElements) {
  const Order in = order("OT[3]");
  std::vector<std::vector<Tree>> by_size = {{}, {{"0", {}}}};
  std::set<std::string> members = {"0"};
  for (std::size_t size = 2; size <= 5; ++size) {
    by_size.emplace_back();
    for (std::size_t left = 1; left < size; ++left) {
      for (const Tree& s : by_size[left]) {
        for (const Tree& t : by_size[size - left]) {
          for (int i = 0; i < 4; ++i) {
            const Tree term{"th" + std::to_string(i), {s, t}};
            const bool is_member =
                i < 3 && i >= std::max(s.level() - 1, t.level()) && k_is_empty(i, s);
            ASSERT_EQ(in.parse(term.text()).ok(), is_member) << term.text();
            if (is_member && members.insert(term.text()).second) by_size[size].push_back(term);
          }
        }
      }
    }
  }
  EXPECT_THAT(show_all(in, must(in.enumerate(5))), ::testing::UnorderedElementsAreArray(members));
}

TEST(Lemma_5_16, TheOrderIsLinear) {
  for (unsigned n = 1; n <= kLargestN; ++n)
    expect_lawful(at("OT[?]", n), {"antisymmetry", "totality", "transitivity"});
}

TEST(Theorem_5_19, OT0IsTheBachmannHowardFixedPointOfD) {
  const auto theta = [](const Tree& layer) {
    return layer.number() == 0 ? layer[0] : Tree{"th0", {plus_one(layer[0][0]), layer[0][1]}};
  };
  for (unsigned n = 0; n < kLargestN; ++n) {
    expect_initial(at("fix(Y => 1 + OT0[?]*Y)", n), at("OT0[!]", n), 8, theta);
    expect_isomorphic(sequences_tower(n + 1), at("OT0[!]", n), 6);
  }
}

TEST(Corollary_5_20, TheLinearizationFromNuPlusIsThePlugins) {
  for (unsigned n = 0; n <= kLargestN; ++n)
    expect_derived_nu(at("OT0[?]", n), sequences_tower(n), false);
}

TEST(Corollary_5_21, OT0HasATowerOfOddHeightAsItsType) {
  std::string expected = "w";
  for (unsigned n = 1; n <= kLargestN; ++n) {
    EXPECT_EQ(must(must(Ordinals::of(order(at("OT0[?]", n)))).type()), expected);
    expect_lawful(at("OT0[?]", n), {"values are an isomorphism"});
    expected = n == 1 ? "w^(w^w)" : std::string("w^(w^(").append(expected).append("))");
  }
}

}  // namespace
}  // namespace dilator::testing
