// Inputs that are made when first wanted, and timed runs of programs on them.
#pragma once

#include <memory>
#include <optional>
#include <random>
#include <stdexcept>

#include "support/process.h"
#include "workloads.h"

namespace dilator::testing {

using Words = std::vector<std::string>;
using Input = std::function<const std::string&()>;

inline Input lazily(std::function<std::string()> make) {
  return [make = std::move(make),
          text = std::make_shared<std::optional<std::string>>()]() -> const std::string& {
    if (!*text) *text = make();
    return **text;
  };
}

inline Input lines(std::size_t count, const std::function<std::string(std::mt19937_64&)>& line) {
  return lazily([=] {
    std::mt19937_64 random(count);
    std::string text;
    for (std::size_t i = 0; i < count; ++i) text += line(random) + "\n";
    return text;
  });
}

inline Outcome succeed(const Words& words, const std::string& input) {
  Outcome outcome = run_program(words, input);
  if (outcome.status != 0) throw std::runtime_error(outcome.err);
  return outcome;
}

inline Words driver(Words words) {
  words.insert(words.begin(), DILATOR_DRIVER);
  return words;
}

inline Input output_of(const Words& words, const Input& input) {
  return lazily([=] { return succeed(words, input()).out; });
}

inline Timed process(const Words& words, const Input& input = nullptr,
                     const Input& expected = nullptr) {
  return [=] {
    const Outcome outcome = input ? succeed(words, input()) : succeed(words, "");
    if (expected && outcome.out != expected()) throw std::runtime_error("the answers differ");
    return outcome.seconds;
  };
}

}  // namespace dilator::testing
