// Results in each of the formats.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "dilator/order.h"
#include "failure.h"

namespace dilator::driver {

enum class Format : std::uint8_t { kText, kShort, kUnicode, kLatex, kJson, kSexp, kBrackets };

// A member of a JSON object.
struct Field {
  const char* key;
  std::variant<std::nullptr_t, bool, std::uint64_t, std::string_view, std::span<const std::string>,
               std::span<const std::size_t>>
      value;
};

// Gathers lines of results. Each line is given both as text and as the fields of a JSON object.
class Output {
 public:
  explicit Output(Format format) : format_(format) {}

  Format format() const { return format_; }
  Notation notation() const;

  // The one of these that suits the format.
  const char* pick(const char* text, const char* unicode, const char* latex) const;
  std::string show(const Order& order, Element element) const {
    return take(order.print(element, notation()));
  }
  const char* show(Relation relation) const;

  // Parts of a line: a formula in the format's notation, and words.
  std::string math(std::string_view formula) const;
  std::string words(std::string_view text) const;

  // A line made of such parts; a line that is one formula; a line that is one element.
  void line(std::string_view text, std::initializer_list<Field> fields);
  void formula(std::string_view text, std::initializer_list<Field> fields);
  void element(const Order& order, Element element);
  // A line that JSON leaves out.
  void remark(std::string_view text);
  // In JSON, an error has a line among the results as well.
  void error(const Failure& failure);

  std::string buffer;
  std::size_t input_line = 0;  // JSON objects carry it, if it is not 0

 private:
  Format format_;
};

// The "element" of an object of JSON output, so that such a file can be read again.
std::string element_in_json(const Text& line);

}  // namespace dilator::driver
