// Line editing, history and completion, on libedit.
#pragma once

#include <histedit.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace dilator::driver {

class Prompt {
 public:
  using Vocabulary = std::function<std::vector<std::string>(std::string_view previous_word)>;

  explicit Prompt(Vocabulary vocabulary);
  Prompt(const Prompt&) = delete;
  Prompt& operator=(const Prompt&) = delete;

  // Nothing at the end of input, and an empty line after Ctrl-C.
  std::optional<std::string> read();

 private:
  static unsigned char complete(EditLine* editor, int key);

  Vocabulary vocabulary_;
  std::string history_file_;
  std::unique_ptr<History, void (*)(History*)> history_;
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_;
};

}  // namespace dilator::driver
