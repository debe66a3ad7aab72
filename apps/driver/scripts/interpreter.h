// The statements of scripts and of the prompt.
#pragma once

#include <string>
#include <vector>

#include "command.h"
#include "scripts/named_terms.h"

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
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter() { call_.session.names = nullptr; }

  // Runs one line and reports its failure, if any. Returns its exit code.
  int execute(const Text& line);
  bool has_quit() const { return quit_; }

  // What may follow a word, or begin a line, in sorted order.
  std::vector<std::string> vocabulary(std::string_view previous) const;

 private:
  int dispatch(const Text& statement);
  std::string expand(const Text& line, const std::vector<Text>& words) const;
  void echo(const std::vector<Text>& words);
  void define_element(const Text& statement, const std::vector<Text>& words);
  void check_assertion(const Text& statement, std::vector<Text> words);
  void help(const std::vector<Text>& words);
  int run_command(const std::vector<Text>& words, std::string* capture = nullptr);

  Invocation& call_;
  NamedTerms elements_;
  bool quit_ = false;
};

}  // namespace dilator::driver
