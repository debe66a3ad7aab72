// The reference's own terms. It shares no code with the library, and meets it only in canonical
// text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dilator::reference {

// The head is a name, a number, a tag such as "1:", or an opening bracket.
struct Tree {
  std::string head;
  std::vector<Tree> parts;

  const Tree& operator[](std::size_t index) const { return parts.at(index); }
  bool operator==(const Tree& other) const { return head == other.head && parts == other.parts; }

  bool is_leaf() const { return head == "<"; }
  // The index of thᵢ, and -1 for anything else: the paper's S.
  int level() const {
    return head.size() > 2 && head.starts_with("th") ? std::stoi(head.substr(2)) : -1;
  }
  std::size_t number() const { return std::stoul(head); }

  std::string text() const {
    const std::size_t bracket = std::string_view("([{<").find(head);
    const bool tagged = head.ends_with(':');
    if (bracket == std::string_view::npos && parts.empty()) return head;
    if ((head == "th" || head == "k") && parts.size() == 1 && parts[0].head == "(")
      return head + parts[0].text();
    std::string out = head + (bracket == std::string_view::npos && !tagged ? "(" : "");
    for (const Tree& part : parts) out += (&part == parts.data() ? "" : ", ") + part.text();
    return tagged ? out : out + ")]}>"[bracket == std::string_view::npos ? 0 : bracket];
  }
};

inline Tree take_tree(std::string_view& text) {
  const std::size_t length = std::min(text.find_first_of("([{<>}]),:"), text.size());
  Tree tree{std::string(text.substr(0, length)), {}};
  text.remove_prefix(length);
  if (text.starts_with(':')) {
    text.remove_prefix(1);
    return {tree.head + ":", {take_tree(text)}};
  }
  if (length > 0 && !text.starts_with('(')) return tree;
  if (length == 0) tree.head = text.substr(0, 1);
  for (text.remove_prefix(1);
       std::string_view(")]}>").find(text.at(0)) == std::string_view::npos;) {
    tree.parts.push_back(take_tree(text));
    if (text.starts_with(", ")) text.remove_prefix(2);
  }
  text.remove_prefix(1);
  if ((tree.head == "th" || tree.head == "k") && tree.parts.size() > 1)
    return {tree.head, {{"(", tree.parts}}};
  return tree;
}

inline Tree tree_of(std::string_view text) { return take_tree(text); }

}  // namespace dilator::reference
