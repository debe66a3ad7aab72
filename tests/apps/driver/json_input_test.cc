#include "support/library.h"
#include "support/process.h"

namespace dilator::testing {
namespace {

TEST(JsonInput, AnyLayoutGivesTheSameElements) {
  for (const std::string input :
       {"{\"element\":\"1\"}\n{\"element\":\"0\"}\n",
        " { \"element\" : \"1\" }\n\t{\t\"a\": 2, \"element\": \"0\"} # two\n",
        R"({"element":"1"}{"element":"0"})", R"([{"element":"1"},{"element":"0"}])",
        "[\r\n {\r\n  \"element\": \"1\"\r\n },\n\n {\n  \"element\": \"0\"\n }\n]\n",
        "{\n\"element\"\n:\n\"1\"\n,\n\"more\":\n[\n{\"a\": \"}]\\\"\"}\n]\n}\n0\n",
        "[\n]\n[ {\"element\": \"1\"} ]\n[{\n\"element\": \"0\"}\n]"}) {
    EXPECT_EQ(run_driver({"parse", "2"}, input).out, "1\n0\n") << input;
    const Outcome sorted = run_driver({"sort", "2"}, input);
    EXPECT_EQ(sorted.out, "0\n1\n") << input;
    EXPECT_EQ(sorted.status, 0) << sorted.err;
  }
  EXPECT_EQ(run_driver({"parse", "2", "[\n {\"element\": \"1\"},\n {\"element\": \"0\"}\n]"}).out,
            "1\n0\n");
}

TEST(JsonInput, ATermWithQuotedNamesIsNoJson) {
  const std::string sets = "{\"a b\"}\n{\"a:\", \"a b\"}\n{}\n";
  EXPECT_EQ(run_driver({"parse", "Multiset(AnySig(0))"}, sets).out,
            "{\"a b\"}\n{\"a b\", \"a:\"}\n{}\n");
  EXPECT_EQ(run_driver({"parse", "Seq(Multiset(AnySig(0)))"}, "[{\"+\"}]\n[]\n").out,
            "[{\"+\"}]\n[]\n");
}

TEST(JsonInput, QuotedNamesComeBackWholeInAnyNotation) {
  const std::string term = R"t("a\"b\\"("#;$x", "k"("{")))t";
  const std::string order = "kruskal(AnySig)(0)";
  const std::string json = run_driver({"parse", order, term, "--format", "json"}).out;
  for (const char* notation : {"text", "short", "sexp"}) {
    EXPECT_EQ(run_driver({"parse", order, "--read", notation}, json).out,
              run_driver({"parse", order, term}).out);
  }
  EXPECT_THAT(json, HasSubstr("#;$x"));
}

TEST(JsonInput, WhatIsBrokenIsReportedAndTheRestIsKept) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"{\"element\":\"0\n{\"element\":\"1\"}\n", "missing closing quote"},
      {"{\"element\":\"0\"\n{\"element\":\"1\"}\n", "expected '}'\n  <stdin>:1:15"},
      {"{\"element\":\"0\",}\n1\n", "not valid JSON: unexpected '}'"},
      {"{\"element\":null}\n1\n", "a string as its"},
      {"{\"a\":1e999}\n1\n", "number overflow"},
      {"[\n{\"element\":\"1\"},\n{\n\"element\": \"7\"\n}\n]\n", "<stdin>:3:1"},
      {"[\n{\"element\":\"1\"},\n", "closed by `]`"},
      {"[\n{\"element\":\"1\"},\n\"0\"\n]", "only objects"},
      {"1\n[\n{\n", "<stdin>:3:"},
      {"[\n1\n", "<stdin>:1:"}};
  for (const auto& [input, expected] : cases) {
    const Outcome outcome = run_driver({"parse", "2", "--keep-going"}, input);
    EXPECT_EQ(outcome.out, "1\n") << input;
    EXPECT_EQ(outcome.status, 2) << input;
    EXPECT_THAT(outcome.err, HasSubstr(expected));
  }
}

TEST(JsonInput, AnEndlessObjectMeetsTheLimit) {
  EXPECT_THAT(run_shell("{ echo '{\"a\":'; yes '['; } | dilator parse 2 --max-input 1000").err,
              HasSubstr("--max-input"));
}

}  // namespace
}  // namespace dilator::testing
