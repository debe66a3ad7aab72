#include "support/library.h"
#include "support/process.h"

namespace dilator::testing {
namespace {

// The compiler's whole output for a plugin with this element and this body of `compare`.
std::string complaints_about(const std::string& element, const std::string& comparison) {
  const Scratch scratch;
  scratch.write("p.cc", "#include <dilator/sdk.h>\nusing namespace dilator::sdk;\n" + element +
                            "\nstruct D { static constexpr auto name = \"D\"; using Element = E;\n"
                            "static int compare(const E& a, const E& b) { return " +
                            comparison + "; } };\nDILATOR_PLUGIN(\"d\", D)\n");
  return run_shell(DILATOR_CXX " -std=c++20 -fsyntax-only -I" DILATOR_SOURCE
                               "/framework/include p.cc 2>&1",
                   scratch.path())
      .out;
}

void expect_one_error(const std::string& output, const std::string& expected) {
  EXPECT_THAT(output, HasSubstr(expected));
  EXPECT_EQ(output.find(" error: "), output.rfind(" error: ")) << output;
}

TEST(CompileErrors, AMissingEqualityGivesAShortOne) {
  const std::string pair = "struct P { DILATOR_FIELDS(P, (Point, x), (Point, y)); };";
  for (const char* element : {"using E = P;", "using E = List<P>;"}) {
    const std::string output = complaints_about(pair + element, "a == b");
    expect_one_error(output, "missing: bool operator==");
    EXPECT_LT(std::ranges::count(output, '\n'), 20) << output;
  }
}

TEST(CompileErrors, ARecursionThatAddsNoSizeIsOne) {
  expect_one_error(complaints_about("struct E; using V = std::variant<Point, Boxed<E>>; struct E { "
                                    "DILATOR_FIELDS(E, (V, v)); };",
                                    "&a < &b"),
                   "needs a symbol, a second field or a List");
}

}  // namespace
}  // namespace dilator::testing
