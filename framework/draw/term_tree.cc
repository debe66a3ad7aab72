#include "draw/term_tree.h"

#include <array>
#include <deque>

#include "draw/dot.h"
#include "draw/pictures.h"

namespace dilator::detail {
namespace {

// Nothing for 0.
std::string superscript(std::size_t number) {
  constexpr std::array kDigits = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  if (number == 0) return "";
  return (number < kDigits.size() ? std::string(" ") : superscript(number / kDigits.size())) +
         kDigits[number % kDigits.size()];
}

}  // namespace

std::optional<std::size_t> TermTree::take(std::size_t from, const Term& term, bool itself_too,
                                          std::set<std::size_t>& taken) const {
  std::optional<std::size_t> best;
  for (std::deque<std::size_t> queue = {from}; !queue.empty(); queue.pop_front()) {
    const std::size_t at = queue.front();
    spend();
    if ((itself_too || at != from) && cells[at].term.height == term.height &&
        compare_terms(cells[at].term, term) == 0) {
      const bool is_last = taken.empty() || at > *taken.rbegin();
      if (is_last || !best || (taken.contains(*best) && !taken.contains(at))) best = at;
      if (is_last) break;
    }
    if (!taken.contains(at) && cells[at].term.height > term.height) {
      queue.insert(queue.end(), cells[at].children.begin(), cells[at].children.end());
    }
  }
  if (best) taken.insert(*best);
  return best;
}

std::string TermTree::dot(const std::string& prefix, bool dims_unmarked) const {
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

// A tag, a leaf around a number, and a collapse around a symbol or brackets share one box with
// what they hold.
std::size_t TermTree::add(const Term& term, std::size_t parent, bool shares_box) {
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

std::string draw_term(Node& node, Handle element) {
  TermPool pool;
  return dot_graph(kTreeLayout, TermTree(Writer{pool, {}}.write(node, element)).dot("n", false));
}

}  // namespace dilator::detail
