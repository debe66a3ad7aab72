// Definitions that take dilators, and the names that a user keeps.
#include "support/library.h"

namespace dilator::testing {
namespace {

std::string with_lets_unfolded(const std::string& text) {
  return must(must(standard().parse(text)).text());
}

TEST(Definitions, TakeDilators) {
  EXPECT_EQ(with_lets_unfolded("let Twice(D) = D(D); Twice(2*X)(3)"), "(2*X)(2*X)(3)");
  EXPECT_EQ(with_lets_unfolded("let Pow(A, B) = A^B; Pow(1 + X, Seq)"), "(1 + X)^Seq");
  EXPECT_EQ(with_lets_unfolded("let It[0](D) = D; let It[n+1](D) = It[n](bh(D)); It[2](X)"),
            "bh(bh(X))");
  EXPECT_EQ(with_lets_unfolded("let K(D) = kruskal(D); K(Seq)"), "kruskal(Seq)");
}

TEST(Definitions, CaptureNoVariableOfAnArgument) {
  const std::string text = with_lets_unfolded("let List(D) = fix(Y => 1 + D*Y); fix(Y => List(Y))");
  EXPECT_EQ(text, "fix(Y => fix(Y2 => 1 + Y*Y2))");
  EXPECT_EQ(with_lets_unfolded(text), text);
}

TEST(Definitions, WithTheWrongArgumentsAreRefused) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"let F(D) = D; F", "takes 1 dilator"},
      {"let F(D) = D; F(X, X)", "takes 1 dilator"},
      {"Seq(1, 2)", "takes one argument"},
      {"let F(D, D) = D; 1", "is taken"},
      {"let F(X) = X; 1", "is taken"},
      {"let F(D) = F(D); F(X)", "in terms of itself"},
      {"let F(D) = F(D*D); F(X)", "exceeds the limit"}};
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(error_of(standard().parse(text)), HasSubstr(cause)) << text;
  }
}

TEST(Definitions, KeepTheNameOrd) {
  EXPECT_EQ(with_lets_unfolded("let ord[n] = n*X; ord[2 + 1]"), "3*X");
  EXPECT_EQ(with_lets_unfolded("let ord = 2; ord"), "2");
  EXPECT_EQ(with_lets_unfolded("fix(ord => 1 + ord)"), "fix(ord => 1 + ord)");
  EXPECT_EQ(with_lets_unfolded("let A[n] = ord[w^n]; A[3]"), "ord[w^3]");
  EXPECT_THAT(error_of(standard().parse("let ord = 2; ord[w^2]")), HasSubstr("your own name"));
}

}  // namespace
}  // namespace dilator::testing
