// What several statements of the paper have in common.
#pragma once

#include "reference/systems.h"
#include "support/library.h"

namespace dilator::testing {

using reference::Tree;

inline constexpr unsigned kLargestN = 4;

inline Tree tree(const Order& in, Element element) { return reference::tree_of(show(in, element)); }

// Tests the order against a definition, on all small elements and some larger ones.
inline void expect_order(const std::string& text, std::uint32_t size,
                         const reference::LessEqual& definition) {
  const Order in = order(text);
  std::vector<std::pair<Element, Tree>> all;
  for (const Element element : specimens(in, size, 12))
    all.emplace_back(element, tree(in, element));
  for_pairs(all, [&](const auto& a, const auto& b) {
    EXPECT_EQ(below(in, a.first, b.first), definition(a.second, b.second))
        << text << ": " << a.second.text() << " ; " << b.second.text();
  });
}

// σ of Definition 3.6. `end` gives what stands in place of the leaf.
inline Tree raised(const Tree& s, const std::function<Tree(const Tree&)>& end) {
  return s.is_leaf() ? end(s[0])
                     : Tree{at("th!", static_cast<unsigned>(s.level())), {raised(s[0], end)}};
}

inline Tree sigma(const Tree& s) { return raised(s, std::identity()); }

// Tests that convert from a fixed point is the fold into the order `name`, when that is presented
// by the leaf and by `collapse`, and that it is an isomorphism.
inline void expect_initial(const std::string& fixed_point, const std::string& name,
                           std::uint32_t size, const std::function<Tree(const Tree&)>& collapse) {
  expect_isomorphic(fixed_point, name, size);
  const FixedPoint z = must(FixedPoint::of(order(fixed_point)));
  const Order target = order(name);
  const Order layer = must(z.layer_over(target));
  const Morphism fold = must(z.fold(
      layer, [&](Element x) { return target.parse(Tree{"<", {tree(must(z.base()), x)}}.text()); },
      [&](Element s) { return target.parse(collapse(tree(layer, s)).text()); }));
  const Morphism converted = must(isomorphism(z.order(), target));
  for (const Element s : specimens(z.order(), size))
    EXPECT_EQ(show(target, must(fold(s))), show(target, must(converted(s))));
}

// Tests that convert is σ on terms, and an isomorphism.
inline void expect_sigma(const std::string& composite, const std::string& name) {
  expect_isomorphic(composite, name, 4);
  const Morphism map = must(isomorphism(order(composite), order(name)));
  for (const Element s : specimens(map.source(), 5)) {
    EXPECT_EQ(show(map.target(), must(map(s))), sigma(tree(map.source(), s)).text());
  }
}

inline std::string tower(const std::string& derivative, unsigned n, const std::string& base) {
  return "let D[0] = X; let D[n+1] = " + derivative + at("(D[n]); D[?](", n) + base + ")";
}

}  // namespace dilator::testing
