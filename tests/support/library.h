// Short ways to use the library in tests. A status that is not OK throws, and so fails the test.
#pragma once

#include <absl/base/config.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "dilator/dilator.h"

namespace dilator::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

// The depth of a deep term. AddressSanitizer walks the whole stack at each throw.
#ifdef ABSL_HAVE_ADDRESS_SANITIZER
inline constexpr std::size_t kDeep = 5'000;
#else
inline constexpr std::size_t kDeep = 100'000;
#endif

template <class T>
T must(absl::StatusOr<T> result) {
  if (!result.ok()) throw std::runtime_error(result.status().ToString());
  return *std::move(result);
}

template <class T>
T must(std::optional<T> result) {
  if (!result) throw std::runtime_error("there is no value");
  return *std::move(result);
}

inline void must(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(status.ToString());
}

// The message of a call that is meant to fail.
inline std::string error_of(const absl::Status& status) {
  return status.ok() ? "no error" : std::string(status.message());
}

template <class T>
std::string error_of(const absl::StatusOr<T>& result) {
  return error_of(result.status());
}

inline std::string test_plugin(const std::string& name) {
  return DILATOR_TEST_PLUGINS "/" + name + ".so";
}

// The bundled plugins, after those of the tests that are named.
inline Registry bundled(const std::vector<std::string>& extras = {}, Limits limits = {}) {
  Registry registry(std::move(limits));
  for (const std::string& name : extras) must(registry.load(test_plugin(name)));
  must(registry.load_folder(DILATOR_PLUGINS));
  return registry;
}

inline const Registry& standard() {
  static const Registry registry = bundled();
  return registry;
}

inline Order order(const std::string& text) { return must(standard().order(text)); }
inline Order applied(const std::string& dilator, const Order& x) {
  return must(must(standard().parse(dilator)).apply(x));
}

inline Element read(const Order& in, const std::string& text) { return must(in.parse(text)); }
inline std::string show(const Order& in, Element element) { return must(in.print(element)); }
inline bool below(const Order& in, Element a, Element b) { return must(in.less_equal(a, b)); }
inline bool less(const Order& in, Element a, Element b) { return a != b && below(in, a, b); }

inline Relation compare(const std::string& order_text, const std::string& a, const std::string& b) {
  const Order in = order(order_text);
  return must(in.compare(read(in, a), read(in, b)));
}

inline std::vector<std::string> show_all(const Order& in, const std::vector<Element>& elements) {
  std::vector<std::string> texts;
  texts.reserve(elements.size());
  for (const Element element : elements) texts.push_back(show(in, element));
  return texts;
}

// All elements up to `size`, and some seeded random ones of about the size `large`.
inline std::vector<Element> specimens(const Order& in, std::uint32_t size,
                                      std::uint32_t large = 25) {
  std::vector<Element> all = must(in.enumerate(size));
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    if (const auto element = in.sample(large, seed); element.ok()) all.push_back(*element);
  }
  if (all.empty()) throw std::runtime_error("there is nothing to test");
  return all;
}

// Calls visit(a, b) for all pairs, and stops at the first failure of the test.
template <class T, class Visit>
void for_pairs(const std::vector<T>& all, const Visit& visit) {
  for (const T& a : all) {
    for (const T& b : all) {
      visit(a, b);
      if (::testing::Test::HasFailure()) return;
    }
  }
}

// `pattern` with n for each ? and n + 1 for each !.
inline std::string at(const std::string& pattern, unsigned n) {
  std::string text;
  for (const char c : pattern)
    text += c == '?' ? std::to_string(n) : c == '!' ? std::to_string(n + 1) : std::string(1, c);
  return text;
}

// Tests that convert is an order isomorphism, with convert the other way as its inverse.
inline void expect_isomorphic(const std::string& left_text, const std::string& right_text,
                              std::uint32_t size) {
  SCOPED_TRACE(left_text + " and " + right_text);
  const Order left = order(left_text);
  const Order right = order(right_text);
  const Morphism there = must(isomorphism(left, right));
  const Morphism back = must(isomorphism(right, left));
  std::vector<std::pair<Element, Element>> graph;
  for (const Element s : specimens(left, size)) graph.emplace_back(s, must(there(s)));
  for (const auto& [s, t] : graph) EXPECT_TRUE(must(back(t)) == s) << show(left, s);
  for (const Element t : specimens(right, size))
    EXPECT_TRUE(must(there(must(back(t)))) == t) << show(right, t);
  for_pairs(graph, [&](const auto& a, const auto& b) {
    EXPECT_EQ(below(left, a.first, b.first), below(right, a.second, b.second))
        << show(left, a.first) << " ; " << show(left, b.first);
  });
}

inline CheckOptions quick_check() {
  CheckOptions options;
  options.points = 3;
  options.elements = 40;
  options.rounds = 3;
  options.isolate = false;
  return options;
}

inline LawReport law_in(const CheckReport& report, const std::string& name) {
  for (const LawReport& law : report.laws) {
    if (law.law == name) return law;
  }
  throw std::runtime_error("the report lacks " + name);
}

// Tests that no law is broken, and that the named ones have had instances.
inline void expect_lawful(const std::string& expression, const std::vector<std::string>& laws,
                          const Registry& registry = standard()) {
  const CheckReport report = must(check(registry, expression, quick_check()));
  for (const LawReport& law : report.laws) {
    EXPECT_NE(law.verdict, LawReport::Verdict::kBroken)
        << expression << ", " << law.law << ": " << law.counterexample;
  }
  for (const std::string& name : laws)
    EXPECT_EQ(law_in(report, name).verdict, LawReport::Verdict::kHolds)
        << expression << ", " << name;
}

}  // namespace dilator::testing
