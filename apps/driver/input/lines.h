// The elements that a command is given: its remaining operands, or else the lines of its input.
#pragma once

#include <functional>

#include "command.h"

namespace dilator::driver {

using Answerer = std::function<void(const Text&, Output&)>;

// Answers each one on its own. Every block of lines gets a new answerer from `make`, with orders
// of its own, so that memory does not grow and blocks can run side by side. Returns the exit code.
int answer_each(Invocation& call, const std::function<Answerer()>& make);

// Visits each one in turn until `visit` returns false. Returns the exit code.
int visit_each(Invocation& call, const std::function<bool(const Text&)>& visit);

// A line of input is parted at its first # outside quotes. An argument is all content.
struct Commented {
  Text content;
  std::optional<Text> comment;  // what follows the #
};
Commented split_comment(const Text& text);

// The line up to its comment.
std::string_view without_comment(std::string_view line);

}  // namespace dilator::driver
