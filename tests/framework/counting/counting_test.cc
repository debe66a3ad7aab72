#include "support/library.h"

namespace dilator::testing {
namespace {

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

}  // namespace
}  // namespace dilator::testing
