// From handles to text in one pass, for a fixed point of free constructors.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "orders/free/constructors.h"

namespace dilator::detail {

// Gives the text that the plain printer would give, or else nothing.
std::optional<std::string> print_directly(Node& node, Handle element, Notation notation);

// It knows nothing of the notation. What stands before, between and after the arguments of a head
// it learns from the plain printer, once.
class DirectPrinter {
 public:
  DirectPrinter(FixedPoint& z, Constructors& constructors) : z_(z), constructors_(constructors) {}

  std::optional<std::string> print(Handle element, Notation notation);

 private:
  struct Piece {
    std::size_t start = 0;  // in pieces_
    std::size_t length = 0;
  };

  struct Pattern {
    Piece before;  // empty until it is learnt
    Piece between;
    Piece after;
  };

  // For one notation.
  struct Patterns {
    std::vector<Pattern> heads;
    std::vector<Piece> leaves;  // for the oldest points
  };

  bool term(Handle element);
  bool leaf(Handle element);
  bool learn(Handle element, const Layer& layer);
  Piece keep(std::string_view text);
  bool append(Piece piece);
  bool make_room(std::size_t more);

  // A piece is copied with so many bytes at once, whatever follows it.
  static constexpr std::size_t kStride = 16;

  FixedPoint& z_;
  Constructors& constructors_;
  std::string pieces_ = std::string(kStride, ' ');
  std::array<Patterns, static_cast<std::size_t>(Notation::kLatex) + 1> by_notation_;

  Notation notation_ = Notation::kText;
  Patterns* patterns_ = nullptr;
  std::string out_;
  std::size_t length_ = 0;  // of the text in out_
};

}  // namespace dilator::detail
