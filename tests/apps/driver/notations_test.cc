// Terms as people have them, on the command line and in scripts.
#include <absl/strings/str_cat.h>

#include "support/library.h"
#include "support/process.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

// The output of a script that has the order K of all terms, and must succeed.
std::string output_of(const std::string& script, const char* notation = nullptr) {
  std::vector<std::string> words = {"run", "-"};
  if (notation != nullptr) words.insert(words.end(), {"--read", notation});
  const Outcome outcome = run_driver(words, "let K = kruskal(AnySig)(0)\n" + script);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.out;
}

std::string doublings(int count, const char* first, const char* lead, const char* between) {
  std::string script = absl::StrCat("element t0 = ", first, "\n");
  for (int i = 0; i < count; ++i) {
    absl::StrAppend(&script, "element t", i + 1, " = ", lead, "$t", i, between, "$t", i, ")\n");
  }
  return script;
}

TEST(Notations, EachIsReadFromArgumentsAndLinesAndWritten) {
  const std::string terms = "kruskal(AnySig)(0)";
  EXPECT_EQ(
      run_driver({"parse", terms, "--read", "sexp", "--format", "short"}, "(+ (f# |0|) a) # why\n")
          .out,
      "\"+\"(\"f#\"(0), a)\n");
  EXPECT_EQ(run_driver({"parse", terms, "--format", "sexp", "f(a, g(\"b c\"))"}).out,
            "(f a (g |b c|))\n");
  EXPECT_EQ(run_driver({"--read", "brackets", "--format", "brackets", "good-pair",
                        "kruskal(antichain[3]*Multiset)(0)", "{}", "[[]]", "[()[]]"})
                .out,
            "1 2\n");
  EXPECT_EQ(run_driver({"parse", "kruskal(Seq)(0)", "--format", "brackets", "[[], []]"}).out,
            "(()())\n");
  EXPECT_THAT(run_driver({"parse", "2", "--read", "sexpr"}).err, HasSubstr("did you mean `sexp`?"));
}

TEST(Notations, AnErrorNamesTheOneInWhichTheTermReads) {
  EXPECT_THAT(run_driver({"parse", "kruskal(AnySig)(0)", "(f a b)"}).err, HasSubstr("--read sexp"));
  EXPECT_THAT(run_driver({"parse", "kruskal(Multiset)(0)", "(()())"}).err,
              HasSubstr("--read brackets"));
  EXPECT_THAT(run_driver({"parse", "kruskal(AnySig)(0)", "(a, b)"}).err, Not(HasSubstr("--read")));
}

TEST(Notations, TheWarningOfKPointsToTheShortOneWhichHasNone) {
  const std::string order = "kruskal(Sig[k/1, a/0])(0)";
  const Outcome text = run_driver({"compare", order, "k(a)", "a"});
  EXPECT_EQ(text.out, "=\n");
  EXPECT_THAT(text.err, HasSubstr("--read short"));
  const Outcome in_short = run_driver({"compare", "--read", "short", order, "k(a)", "a"});
  EXPECT_EQ(in_short.out + in_short.err, ">\n");
}

TEST(Rules, SeparatorsInQuotedNamesPartNothing) {
  EXPECT_EQ(run_driver({"compare", "kruskal(AnySig)(0)"},
                       "\";\" ; f(\";\")\n\"->\"(\"#\") -> \"#\" # a -> b ; c\n")
                .out,
            "<\n>\n");
  EXPECT_EQ(run_driver({"compare", "kruskal(AnySig)(0)", "\"a;b\"", "f(\"a;b\")"}).out, "<\n");
  EXPECT_EQ(
      run_driver({"compare", "kruskal(AnySig)(0)", "--read", "sexp"}, "(-> |;|) -> |;|\n").out,
      ">\n");
}

TEST(Rules, VariablesGiveAVerdictOnlyIfItAlwaysHolds) {
  std::vector<std::string> words = {"compare", "--variables", "x, y", "bh(Sig[f/2])(0)"};
  const std::string rules = "f(x, y) -> f(x, x)\nf(x, y) -> y\n";
  EXPECT_EQ(run_driver(words, rules).out, "||\n>\n");
  words.insert(words.end(), {"--explain", "x", "->", "f(y, x)"});
  EXPECT_THAT(run_driver(words).out, ::testing::StartsWith("<\n(1) x < "));
}

TEST(NamedTerms, AreSharedInEachNotation) {
  EXPECT_EQ(output_of(doublings(80, "a", "f(", ", ") +
                      "compare K $t79 $t80\ncompare K 'g($t80) -> $t3'\n"
                      "good-pair K $t80 $t79 g($t79)\ncompare --variables a K $t80 $t2"),
            "<\n>\n1 2\n>\n");
  EXPECT_EQ(output_of(doublings(80, "a", "(f ", " ") + "compare K $t80 $t79", "sexp"), ">\n");
}

TEST(NamedTerms, MayBeBuiltFromAnEarlierMeaningToAnyDepth) {
  EXPECT_EQ(output_of("element t = a\n" + repeated("element t = f($t, $t)\n", 3000) +
                      "element u = $t\nelement t = b\ncompare K $u g($u, $t)"),
            "<\n");
}

TEST(NamedTerms, WritingOneOutMeetsTheLimit) {
  for (const char* use : {"echo $t80", "count 2 --size $t80", "describe $t80"}) {
    const Outcome outcome = run_driver({"run", "-"}, doublings(80, "a", "f(", ", ") + use);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("--max-input"));
  }
}

TEST(NamedTerms, StillStandForAnyText) {
  EXPECT_EQ(
      output_of("element n = 2\nelement E = 1 + X\nelement how = --size\nelement verb = count\n"
                "let D = $E\n$verb D($n) $how 1\necho \"n is $n\" x=\"$n\"\n"
                "element j from parse 3 $n --format json\nparse 3 $j\nparse '$E(3)' \"1:$n\""),
      "1 3\n\"n is 2\" x=\"2\"\n2\n1:2\n");
  const std::string large = doublings(12, "a", "f(", ", ") + "element pair = ($t12, a)\n";
  EXPECT_EQ(
      output_of(large + "assert parse K $t12 --format short gives $t12\n"
                        "compare K g$pair g($t12, a)\nelement u = h$pair\ncompare K $u h($t12, a)\n"
                        "element v from parse K $t12\ncompare K $v $t12\n"
                        "element both = $t11;$t12\ncompare K $both"),
      "=\n=\n=\n<\n");
}

TEST(NamedTerms, WhatACommandHasPrintedKeepsItsMeaningInAnotherNotation) {
  EXPECT_EQ(
      output_of("element t from parse K k(a)\nelement u = g($t)\ncompare K $u g(k(a))", "short"),
      "=\n");
  EXPECT_EQ(output_of("element t from parse K f(a) --format sexp\ncompare K g($t) g(f(a))\n"
                      "element u from parse K f(a)\ncompare K --read sexp (g $u) (g $t)"),
            "=\n=\n");
}

TEST(QuotedNames, AreSafeInScripts) {
  const std::string term = R"t("a #b"("$t", ")", "c;d", "it's a", "\" ("))t";
  EXPECT_EQ(output_of(absl::StrCat(
                "element t = ", term, " # a comment\n", "echo $t\n", "parse K --format short ",
                term, "\ncompare K 'g($t) -> $t'\n", "assert parse K --format short $t gives ",
                term, "\n", "element c from parse K --format short '\"a b\"'\ncompare K $c g($c)\n",
                "assert parse K --format short $c gives \"a b\"\n",
                "let S = Sig[\"#\"/0, \"$\"/1](0)\nenumerate S --size 1\n",
                "parse K --read sexp --format short (f# |) $t|)")),
            absl::StrCat(term, "\n", term, "\n>\n<\n\"#\"\n\"f#\"(\") $t\")\n"));
}

TEST(QuotedNames, TheirSpacesCountInAnAssertion) {
  const auto status = [](const std::string& line) { return run_driver({"run", "-"}, line).status; };
  EXPECT_EQ(status("assert parse Seq(AnySig(0)) [\"+ -\"] gives [ \"+ -\" ]"), 0);
  EXPECT_EQ(status("assert parse Seq(AnySig(0)) [\"+ -\"] gives [\"+-\"]"), 1);
  EXPECT_EQ(status("assert parse kruskal(AnySig)(0) f(\"+\", \"*\") --format sexp gives (f +*)"),
            1);
}

TEST(QuotedNames, OneThatHasLostItsQuotesGetsAHint) {
  EXPECT_THAT(run_driver({"run", "-"}, "parse AnySig(0) \"+\"").err,
              HasSubstr("is written '\"+\"'"));
}

}  // namespace
}  // namespace dilator::testing
