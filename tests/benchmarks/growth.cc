#include "workloads.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include <chrono>
#include <memory>
#include <stdexcept>

#include "dilator/dilator.h"
#include "support/process.h"
#include "support/terms.h"

namespace dilator::testing {
namespace {

using Words = std::vector<std::string>;
using Input = std::function<const std::string&()>;

// Makes a text when it is first wanted, so that a filtered run stays quick.
Input lazily(std::function<std::string()> make) {
  return [make = std::move(make),
          text = std::make_shared<std::optional<std::string>>()]() -> const std::string& {
    if (!*text) *text = make();
    return **text;
  };
}

Input lines(std::size_t count, const std::function<std::string(std::mt19937_64&)>& line) {
  return lazily([=] {
    std::mt19937_64 random(count);
    std::string text;
    for (std::size_t i = 0; i < count; ++i) text += line(random) + "\n";
    return text;
  });
}

Outcome succeed(const Words& words, const std::string& input) {
  Outcome outcome = run_program(words, input);
  if (outcome.status != 0) throw std::runtime_error(outcome.err);
  return outcome;
}

Words driver(Words words) {
  words.insert(words.begin(), DILATOR_DRIVER);
  return words;
}

Input output_of(const Words& words, const Input& input) {
  return lazily([=] { return succeed(words, input()).out; });
}

Timed process(const Words& words, const Input& input = nullptr, const Input& expected = nullptr) {
  return [=] {
    const Outcome outcome = succeed(words, input ? input() : "");
    if (expected && outcome.out != expected()) throw std::runtime_error("the answers differ");
    return outcome.seconds;
  };
}

Workload against(const std::string& name, const Words& words, const char* baseline,
                 const Input& input, double target) {
  return {name,
          process(driver(words), input, output_of({baseline}, input)),
          process({baseline}, input),
          target,
          {}};
}

Workload tower_sort() {
  const auto terms = [](bool tower) {
    return lines(100'000, [tower](std::mt19937_64& random) {
      const Indices indices = rooted_indices(random, 3, 30);
      return tower ? tower_term(indices, 3) : unary_term(indices);
    });
  };
  const Words direct = driver({"sort", "T0[3](1)"});
  const Input expected = output_of(driver({"convert", "T0[3](1)", "bh(bh(bh(X)))(1)"}),
                                   output_of(direct, terms(false)));
  return {"sort/tower",
          process(driver({"sort", "bh(bh(bh(X)))(1)"}), terms(true), expected),
          process(direct, terms(false)),
          3,
          {}};
}

// Four lines, each a random pair or a pair that differs in the innermost place only.
Workload deep(const std::string& order, bool innermost,
              const std::function<std::string(const Indices&)>& spell) {
  const auto pairs = [=](std::size_t depth) {
    return lines(4, [=](std::mt19937_64& random) {
      Indices left = rooted_indices(random, 3, depth);
      Indices right = innermost ? left : rooted_indices(random, 3, depth);
      left.push_back(0);
      right.push_back(1);
      return spell(left) + " ; " + spell(right);
    });
  };
  const Words words = {"compare", order};
  const Input large = pairs(100'000);
  const Input small = pairs(10'000);
  return {absl::StrCat("deep/", order, innermost ? "/innermost" : "/random"),
          process(driver(words), large), process(driver(words), small), 15, [=] {
            return absl::StrFormat("%.1f times the memory",
                                   peak_memory(words, large()) / peak_memory(words, small()));
          }};
}

// Times one comparison in the library, without the reading.
Workload kruskal(const std::string& name, const std::string& order_text,
                 const std::function<std::pair<std::string, std::string>(std::size_t)>& pair) {
  const auto at = [=](std::size_t symbols) -> Timed {
    return [=] {
      Registry registry;
      if (!registry.load_folder(DILATOR_PLUGINS).ok()) throw std::runtime_error("no plugins");
      const Order order = registry.order(order_text).value();
      const auto [left, right] = pair(symbols);
      const Element a = order.parse(left).value();
      const Element b = order.parse(right).value();
      const auto start = std::chrono::steady_clock::now();
      if (order.compare(a, b).value() != Relation::kIncomparable)
        throw std::runtime_error("a wrong answer");
      return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
  };
  return {"kruskal/" + name, at(5000), at(500), 100, {}};
}

Workload enumeration() {
  const Words large = {"enumerate", "bh(10*X)(1)", "--size", "13"};
  return {"enumerate", process(driver(large)),
          process(driver({"enumerate", "bh(10*X)(1)", "--size", "11"})), 15, [=] {
            return absl::StrFormat("%.0f bytes for each term, of two stored nodes",
                                   peak_memory(large) / 1'111'111);
          }};
}

}  // namespace

std::vector<Workload> workloads() {
  const std::string embedding = absl::StrCat("kruskal(", kSig, ")(0)");
  const Input pairs = lines(10'000, [](std::mt19937_64& random) {
    const std::string small = ground_term(random, 40);
    return small + " ; " + ground_term(random, 400);
  });
  std::vector<Workload> all = {
      against("sort/path order", {"sort", "--format", "short", absl::StrCat("bh(", kSig, ")(0)")},
              DILATOR_PATH_ORDER,
              lines(200'000, [](std::mt19937_64& random) { return ground_term(random, 30); }), 1),
      against("compare/embedding", {"compare", embedding}, DILATOR_EMBEDDING, pairs, 5),
      against("compare/embedding/2 jobs", {"compare", "--jobs", "2", embedding}, DILATOR_EMBEDDING,
              pairs, 5),
      tower_sort()};
  for (const bool innermost : {false, true}) {
    all.push_back(deep("bh(bh(bh(X)))(1)", innermost,
                       [](const Indices& word) { return tower_term(word, 3); }));
    all.push_back(
        deep("T0[3](1)", innermost, [](const Indices& word) { return unary_term(word); }));
    all.push_back(deep("OT0[3]", innermost, binary_term));
    all.push_back(deep("bh(1 + 3*X)(1)", innermost,
                       [](const Indices& word) { return labelled_term(word, "<0>"); }));
  }
  // In each, all of the left term but its root embeds at every other level of the right one.
  all.push_back(kruskal("combs", embedding, [](std::size_t n) {
    const std::string stray = nested("f(", n / 8, "b", ", g(g(b)))");
    return std::pair("f(" + nested("f(", n / 4, "a", ", a)") + ", " + stray + ")",
                     nested("f(", n / 2, "a", ", a)"));
  }));
  all.push_back(kruskal("strings", "kruskal(X*antichain[2])(1)", [](std::size_t n) {
    return std::pair("(" + nested("(", n / 2, "<0>", ", 0)") + ", 1)",
                     nested("(", n, "<0>", ", 0)"));
  }));
  all.push_back(kruskal("lists", "kruskal(Seq)(antichain[2])", [](std::size_t n) {
    return std::pair(
        "[" + nested("[", n / 4, "<0>", ", <0>]") + ", [<1>" + repeated(", <1>", n / 2) + "]]",
        nested("[", n / 2, "<0>", ", <0>]"));
  }));
  all.push_back(kruskal("multisets", "kruskal(Multiset)(antichain[2])", [](std::size_t n) {
    return std::pair(
        "{{<1>" + repeated(", <1>", n / 2) + "}, " + nested("{", n / 4, "<0>", ", <0>}") + "}",
        nested("{", n / 2, "<0>", ", <0>}"));
  }));
  all.push_back(enumeration());
  for (const std::string& order :
       {std::string("bh(bh(bh(X)))(1)"), std::string("T0[3](1)"), std::string("bh(Seq)(1)"),
        std::string("kruskal(Multiset)(1)"), embedding}) {
    all.push_back(
        {"count/" + order, process(driver({"count", order, "--size", "200"})), {}, 1, {}});
  }
  all.push_back(
      {"start", process(driver({"compare", "T0[2](1)", "<0>", "th0(<0>)"})), {}, 0.02, {}});
  return all;
}

}  // namespace dilator::testing
