#include "support/library.h"

namespace dilator::testing {
namespace {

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
