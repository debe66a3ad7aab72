#include <pthread.h>

#include <thread>

#include "support/library.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

// Runs on a thread with a stack of 512 KiB, a sixteenth of the usual.
void on_small_stack(std::function<void()> body) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 512U << 10U);
  const auto start = [](void* function) -> void* {
    EXPECT_NO_THROW((*static_cast<std::function<void()>*>(function))());
    return nullptr;
  };
  pthread_t thread = {};
  ASSERT_EQ(pthread_create(&thread, &attributes, start, &body), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

Indices deep_word(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  return rooted_indices(random, 3, kDeep);
}

TEST(Depth, TowersAgreeWithTheDirectDefinitions) {
  on_small_stack([] {
    const Indices word = deep_word(1);
    const Indices shorter(word.begin(), word.end() - 1);
    for (const Indices& other : {deep_word(2), shorter}) {
      EXPECT_EQ(compare("bh(bh(bh(X)))(1)", tower_term(word, 3), tower_term(other, 3)),
                compare("T0[3](1)", unary_term(word), unary_term(other)));
      EXPECT_EQ(compare("kruskal(kruskal(kruskal(X)))(1)", tower_term(word, 3, 0, "k"),
                        tower_term(other, 3, 0, "k")),
                compare("S0[3](1)", unary_term(word), unary_term(other)));
    }
  });
}

TEST(Depth, ConvertTransferAndValuesGoThereAndBack) {
  on_small_stack([] {
    const Indices word = deep_word(3);
    const Morphism iso = must(isomorphism(order("T0[3](1)"), order("bh(bh(bh(X)))(1)")));
    const Element tower = must(iso(read(iso.source(), unary_term(word))));
    EXPECT_TRUE(show(iso.target(), tower) == tower_term(word, 3));
    const Transfer plus = must(Transfer::from(iso.target()));
    EXPECT_TRUE(must(plus.preimage(must(plus(tower)))) == tower);

    const Transfer f = must(Transfer::from(order("OT0[3]")));
    const Element binary = read(f.source(), binary_term(word));
    EXPECT_TRUE(show(f.target(), must(f(binary))) == unary_term(word));
    const Ordinals ordinals = must(Ordinals::of(f.source()));
    EXPECT_TRUE(must(ordinals.element_at(must(ordinals.value(binary)))) == binary);
  });
}

TEST(Depth, RecursionPassesThroughPlugins) {
  on_small_stack([] {
    const Order in = applied("bh(Seq)", order("3"));
    const Element high = read(in, nested("[", kDeep, "<2>", "]"));
    const Element low = read(in, nested("[", kDeep, "<1>", "]"));
    const NormalForm form = must(in.normal_form(high));
    EXPECT_TRUE(must(form.order.print(form.shape, Notation::kShort)) ==
                nested("[", kDeep, "<0>", "]"));
    EXPECT_EQ(must(explain(in, low, high, 1)).relation, Relation::kLess);
    EXPECT_THAT(must(draw_term(in, low)), HasSubstr("n" + std::to_string(kDeep)));
    EXPECT_THAT(error_of(in.parse(nested("[", kDeep, "<3>", "]"))), HasSubstr("a number below 3"));
    EXPECT_EQ(compare("GapTree[2]", nested("0:[", kDeep / 2, "1:[]", "]"),
                      nested("0:[", kDeep, "0:[]", "]")),
              Relation::kIncomparable);
  });
}

TEST(Depth, OrdinalsAndExpressionsNestAsDeep) {
  on_small_stack([] {
    const Order in = order("fix(Y => 1 + Y*Y)");
    const Element tall = read(in, nested("th(1:(", kDeep, "th(0:0)", ", th(0:0)))"));
    const Ordinals ordinals = must(Ordinals::of(in));
    EXPECT_TRUE(must(ordinals.element_at(must(ordinals.value(tall)))) == tall);
    EXPECT_THAT(must(order(nested("bh(", 20'000, "X", ")") + "(1)").count(2)),
                ElementsAre("1", "1"));
  });
}

// With its default each of these succeeds, and with a low limit its status says which.
TEST(Limits, EachIsAdjustableAndNamedInTheStatus) {
  using Attempt = std::function<absl::Status(const Registry&)>;
  const auto parsing = [](const std::string& text) -> Attempt {
    return [=](const Registry& registry) { return registry.parse(text).status(); };
  };
  const Attempt reading = [](const Registry& registry) {
    return must(registry.order("bh(X)(1)")).parse(nested("th(", 60, "<0>", ")")).status();
  };
  const auto listing = [](const char* text) -> Attempt {
    return
        [=](const Registry& registry) { return must(registry.order(text)).enumerate(13).status(); };
  };
  const std::vector<std::tuple<std::uint64_t Limits::*, Attempt, Limit>> cases = {
      {&Limits::nesting, reading, Limit::kNesting},
      {&Limits::nesting, parsing(nested("(", 60, "1", ")")), Limit::kNesting},
      {&Limits::input, reading, Limit::kInput},
      {&Limits::parameter, parsing("T[60]"), Limit::kParameter},
      {&Limits::expression, parsing("let G[0] = X; let G[n+1] = G[n](G[n]); G[6]"),
       Limit::kExpression},
      {&Limits::elements, listing("bh(Seq)(1)"), Limit::kElements},
      {&Limits::elements, listing("bh(Pairs)(2)"), Limit::kElements},
      {&Limits::work, parsing("bh(X)"), Limit::kWork}};
  for (const auto& [member, attempt, limit] : cases) {
    EXPECT_EQ(error_of(attempt(standard())), "no error");
    Limits low;
    low.*member = 50;
    const absl::Status status = attempt(bundled({}, low));
    EXPECT_TRUE(absl::IsResourceExhausted(status));
    EXPECT_EQ(limit_of(status), limit);
  }
}

TEST(Limits, AnOrderStillAnswersAfterWorkIsCancelled) {
  bool proceeds = true;
  Limits limits;
  limits.proceed = [&](std::uint64_t) { return proceeds; };
  const Order in = must(bundled({}, limits).order("kruskal(X*antichain[2])(2)"));
  const Element low = read(in, nested("(", 300, "<0>", ", 0)"));
  const Element stray = read(in, "(" + nested("(", 300, "<0>", ", 0)") + ", 1)");
  const Element high = read(in, nested("(", 900, "<1>", ", 0)"));
  proceeds = false;
  EXPECT_TRUE(absl::IsCancelled(in.compare(stray, high).status()));
  proceeds = true;
  EXPECT_EQ(must(in.compare(stray, high)), Relation::kIncomparable);
  EXPECT_EQ(must(in.compare(low, high)), Relation::kLess);
}

TEST(Threads, ShareARegistryAndAnExpressionButNoOrder) {
  const Expression shared = must(standard().parse("bh(Sig[a/0, g/1, f/2](T0[2]))(1)"));
  const auto work = [&] {
    const Transfer nu = must(Transfer::from(must(shared.order())));
    std::vector<Element> images;
    for (const Element element : must(nu.source().enumerate(9)))
      images.push_back(must(nu(element)));
    std::vector<std::string> texts = show_all(nu.target(), images);
    texts.push_back(must(must(Ordinals::of(order("OT0[3]"))).type()));
    return texts;
  };
  std::vector<std::vector<std::string>> results(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (auto& result : results) threads.emplace_back([&] { result = work(); });
  }
  EXPECT_THAT(results, ::testing::Each(work()));
}

}  // namespace
}  // namespace dilator::testing
