// Unfolds f(x) -> f(s(x)) until a term embeds an earlier one, as a supercompiler would.
#include <dilator/dilator.h>

#include <iostream>

int main() try {
  dilator::Registry registry;
  if (const absl::Status loaded = registry.load_folder(PLUGIN_DIR); !loaded.ok()) {
    std::cerr << loaded << "\n";
    return 2;
  }
  const dilator::Order terms = registry.order("kruskal(Sig[z/0, s/1, f/1])(0)").value();
  dilator::GoodPairFinder finder(terms);
  for (std::string x = "z";; x.insert(0, "s(").append(")")) {
    const dilator::Element term = terms.parse("f(" + x + ")").value();
    if (const auto pair = finder.add(term).value()) {
      std::cout << "term " << pair->earlier << " embeds in term " << pair->later << "\n";
      return 0;
    }
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
