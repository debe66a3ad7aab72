// The statements of scripts and of the prompt.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "command.h"

namespace dilator::driver {

struct StatementForm {
  const char* keyword;
  const char* usage;
  const char* summary;
};

const std::vector<StatementForm>& statement_forms();

class Interpreter {
 public:
  // `call` is the `run` or `repl` that the statements are part of.
  explicit Interpreter(Invocation& call);

  // Runs one line and reports its failure, if any. Returns its exit code.
  int execute(const Text& line);
  bool has_quit() const { return quit_; }

  // What may follow a word, or begin a line, in sorted order.
  std::vector<std::string> vocabulary(std::string_view previous) const;

 private:
  int dispatch(const Text& statement);
  std::string expand(const Text& line) const;
  void define_element(const Text& statement, const std::vector<Text>& words);
  void check_assertion(const Text& statement, std::vector<Text> words);
  void help(const std::vector<Text>& words);
  int run_command(const std::vector<Text>& words, std::string* capture = nullptr);

  Invocation& call_;
  std::map<std::string, std::string, std::less<>> elements_;
  bool quit_ = false;
};

}  // namespace dilator::driver
