#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <array>
#include <deque>

#include "analysis/derivation.h"
#include "analysis/dot.h"
#include "analysis/pictures.h"
#include "core/error.h"
#include "core/work.h"

namespace dilator::detail {
namespace {

// Nothing for 0.
std::string superscript(std::size_t number) {
  constexpr std::array kDigits = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  if (number == 0) return "";
  return (number < kDigits.size() ? std::string(" ") : superscript(number / kDigits.size())) +
         kDigits[number % kDigits.size()];
}

// A term with each of its subterms at an index, and the boxes in which they are drawn.
class Tree {
 public:
  struct Cell {
    Term term;
    std::size_t box;
    std::vector<std::size_t> children;
  };
  struct Box {
    std::string label;
    std::size_t parent;
    std::size_t mark = 0;  // the same on both sides of an embedding
  };

  explicit Tree(const Term& term) { add(term, 0, false); }

  // The nearest subterm of `from` that equals the term and is not taken, or else one that is.
  std::optional<std::size_t> find(std::size_t from, const Term& term, bool itself_too,
                                  absl::flat_hash_set<std::size_t>& taken) const {
    std::optional<std::size_t> fallback;
    for (std::deque<std::size_t> queue = {from}; !queue.empty(); queue.pop_front()) {
      const std::size_t at = queue.front();
      spend();
      const bool equal = (itself_too || at != from) && cells[at].term.height == term.height &&
                         compare_terms(cells[at].term, term) == 0;
      if (equal && taken.insert(at).second) return at;
      if (equal && !fallback) fallback = at;
      if (!taken.contains(at) && cells[at].term.height > term.height) {
        queue.insert(queue.end(), cells[at].children.begin(), cells[at].children.end());
      }
    }
    return fallback;
  }

  std::string dot(const std::string& prefix, bool dims_unmarked) const {
    constexpr std::array kColours = {"#ffd6a5", "#b9e3c6", "#bcd4ff", "#ffc2d1",
                                     "#e0c8ff", "#fff1a8", "#b5ecf0", "#e3d5c0"};
    std::string out;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const Box& box = boxes[i];
      out += cat("  ", prefix, i, " [label=", dot_string(box.label + superscript(box.mark)));
      if (box.mark != 0) {
        out += cat(", fillcolor=\"", kColours[(box.mark - 1) % kColours.size()], "\"");
      } else if (dims_unmarked) {
        out += R"(, fillcolor="white", color="#c9ced8", fontcolor="#98a0b0")";
      }
      out += i == 0 ? "];\n" : cat("];\n  ", prefix, box.parent, " -> ", prefix, i, ";\n");
    }
    return out;
  }

  std::vector<Cell> cells;
  std::vector<Box> boxes;

 private:
  // A tag, a leaf around a number, and a collapse around a symbol or brackets share one box with
  // what they hold.
  std::size_t add(const Term& term, std::size_t parent, bool shares_box) {
    constexpr std::uint64_t kStepsPerCell = 100;
    spend(kStepsPerCell);
    if (!shares_box) boxes.push_back({"", parent});
    const std::size_t box = boxes.size() - 1;
    const std::size_t cell = cells.size();
    cells.push_back({term, box, {}});
    const bool small_leaf = term.kind == DILATOR_TERM_LEAF && term.height <= 2;
    const bool holds =
        term.kind == DILATOR_TERM_TAG || is_elided(term) || small_leaf ||
        (term.kind == DILATOR_TERM_COLLAPSE && term.children[0].kind == DILATOR_TERM_TAG);
    std::string& label = boxes[box].label;
    if (!label.ends_with("⟩") && !is_elided(term)) {
      label += small_leaf ? print(term, Notation::kUnicode) : print_label(term, Notation::kUnicode);
      if (holds && term.kind == DILATOR_TERM_COLLAPSE) label += ' ';
    }
    for (const Term& child : children(term)) {
      const std::size_t index = deeper([&] { return add(child, box, holds); });
      cells[cell].children.push_back(index);
    }
    return cell;
  }
};

// Follows the derivation of s ≤ t through the two trees.
class Embedding {
 public:
  explicit Embedding(const Question& root)
      : left_(write(*root.node, root.left)), right_(write(*root.node, root.right)) {
    follow(root, 0, 0);
  }

  std::string dot() const {
    const auto cluster = [](const char* name, const Tree& tree) {
      return cat("  subgraph cluster_", name,
                 " {\n  color=\"#d9dde5\"; style=rounded; margin=18;\n", tree.dot(name, true),
                 "  }\n");
    };
    return dot_graph("ordering=out, nodesep=0.25, ranksep=0.3",
                     cat(cluster("s", left_), cluster("t", right_)));
  }

 private:
  // Writes each element once. Equal subterms then share their children, which find() is quick at.
  Term write(Node& node, Handle element) {
    Writer writer{pool_, {}};
    const auto once = [&](Node& part, Handle handle) {
      const std::pair key(&part, handle);
      if (!written_.contains(key)) {
        const Term term = part.write(handle, writer);
        written_.emplace(key, term);
      }
      return std::optional(written_.at(key));
    };
    writer.replace.emplace(once);
    return writer.write(node, element);
  }

  void link(std::size_t s, std::size_t t) {
    Tree::Box& low = left_.boxes[left_.cells[s].box];
    Tree::Box& high = right_.boxes[right_.cells[t].box];
    if (low.mark == 0) low.mark = high.mark != 0 ? high.mark : ++marks_;
    if (high.mark == 0) high.mark = low.mark;
  }

  void link_equal(std::size_t s, std::size_t t) {
    link(s, t);
    for (std::size_t i = 0; i < left_.cells[s].children.size(); ++i) {
      deeper([&] { link_equal(left_.cells[s].children[i], right_.cells[t].children[i]); });
    }
  }

  void follow(const Question& question, std::size_t s, std::size_t t) {
    if (question.left == question.right) return link_equal(s, t);
    // Inside a linear order there is no embedding to show.
    const std::vector<Question> premises =
        question.node->is_linear() ? std::vector<Question>() : justify(question).premises;
    const bool dives = premises.size() == 1 && premises[0].node == question.node &&
                       premises[0].left == question.left;
    if (!dives) link(s, t);
    absl::flat_hash_set<std::size_t> left_taken;
    absl::flat_hash_set<std::size_t> right_taken;
    for (const Question& premise : premises) {
      const bool within = premise.node == question.node;
      const auto low =
          dives ? s : left_.find(s, write(*premise.node, premise.left), !within, left_taken);
      const auto high = right_.find(t, write(*premise.node, premise.right), !within, right_taken);
      if (low && high) deeper([&] { follow(premise, *low, *high); });
    }
  }

  TermPool pool_;
  absl::flat_hash_map<std::pair<Node*, Handle>, Term> written_;
  Tree left_;
  Tree right_;
  std::size_t marks_ = 0;
};

}  // namespace

std::string draw_term(Node& node, Handle element) {
  TermPool pool;
  const Tree tree(Writer{pool, {}}.write(node, element));
  return dot_graph("ordering=out, nodesep=0.25, ranksep=0.3", tree.dot("n", false));
}

std::string draw_embedding(Node& node, Handle a, Handle b) {
  if (node.is_linear()) reject("an embedding is drawn in a partial order, and this one is linear");
  if (!node.less_equal(a, b)) std::swap(a, b);
  if (!node.less_equal(a, b))
    reject("neither element embeds into the other; `compare --explain` says why");
  return Embedding({&node, a, b}).dot();
}

}  // namespace dilator::detail
