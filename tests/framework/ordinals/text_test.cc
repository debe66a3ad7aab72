#include "support/ordinals.h"

namespace dilator::testing {
namespace {

TEST(OrdinalText, InputIsNormalised) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1*w", "w"},
      {"2^(w^2 + w)", "w^(w + 1)"},
      {"1 + ω + 1", "w + 1"},
      {"(w+1)(w+1)", "w^2 + w + 1"},
      {"w^w^w", "w^(w^w)"},
      {"0^0 + 0^w + 1^w", "2"},
      {"(w*2 + 3)^(w + 1)", "w^(w + 1)*2 + w^w*3"},
      {"ω·10^20", "w*100000000000000000000"},
      {"2^(w+20)", "w*1048576"},
      {"w**2 + ω² + ω^{ω+1}", "w^(w + 1)"},
      {R"($\omega^{2}\cdot 3$)", "w^2*3"},
      {"w # 1 ⊕ w", "w*2 + 1"},
      {"(w + 1) ⊗ (w + 1)", "w^2 + w*2 + 1"},
      {"w^ε₀ + e_1 + eps(w)", "e(w)"},
      {"e0^2", "w^(e0*2)"},
      {"Gamma0", "phi(1, 0, 0)"},
      {"phi(0, 0, 2, 0)", "phi(2, 0)"},
      {"phi(1, phi(2, 0))", "phi(2, 0)"},
      {"phi(Gamma0, 0)", "phi(1, 0, 0)"},
      {"phi(Gamma0, 1)", "phi(phi(1, 0, 0), 1)"},
      {"theta(W^3)", "phi(1, 0, 0, 0)"},
      {"ϑ(Ω^Ω·2 + ε₀)", "theta(W^W*2 + e0)"}};
  for (const auto& [given, normal] : cases) EXPECT_EQ(must(ordinal(given).text()), normal);
}

TEST(OrdinalText, EachNotationReadsBack) {
  auto random = seeded(7);
  OrdinalPool pool(ordinal("theta(e(W + 1))"), random);
  pool.grow(400);
  for (const Ordinal& a : pool.all()) {
    for (const Notation notation : {Notation::kText, Notation::kUnicode, Notation::kLatex}) {
      EXPECT_EQ(ordinal(must(a.text(notation))), a);
    }
  }
  EXPECT_EQ(must(ordinal("Gamma1 + e(w)").text(Notation::kUnicode)), "Γ₁ + ε(ω)");
}

TEST(OrdinalText, BadInputHasAPlaceAndACause) {
  const std::vector<std::tuple<std::string, std::size_t, std::string>> cases = {
      {R"(w + 3 \omega)", 4, "SymPy"},    {"w + x", 4, "expected a number"},
      {"(w + 1", 6, "expected `)`"},      {"1 + W", 4, "only inside `theta"},
      {"theta(W)", 0, "two conventions"}, {"theta(e(W + 1)) + 1", 0, "past the Bachmann-Howard"},
      {"w - 1", 2, "found `-`"}};
  for (const auto& [text, offset, cause] : cases) {
    const auto result = Ordinal::parse(text);
    EXPECT_THAT(error_of(result), HasSubstr(cause));
    EXPECT_EQ(must(place_of(result.status())).offset, offset) << text;
  }
}

TEST(OrdinalText, ADeepOneIsReadComparedAndPrinted) {
  std::string tower;
  for (std::size_t i = 0; i < kDeep; ++i) tower += i % 2 == 0 ? "e(" : "w^(1 + ";
  const Ordinal low = ordinal(tower + "1" + std::string(kDeep, ')'));
  EXPECT_LT(low, ordinal(tower + "2" + std::string(kDeep, ')')));
  EXPECT_TRUE(ordinal(must(low.text())) == low);
}

}  // namespace
}  // namespace dilator::testing
