#include "support/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace dilator::testing {

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "dilator-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

Outcome run_program(const std::vector<std::string>& words, const std::string& input) {
  const Scratch scratch;
  const std::string in = scratch.write("in", input);
  const std::string out = scratch.write("out", "");
  const std::string err = scratch.write("err", "");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY, 0);
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (const std::string& word : words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);

  const auto start = std::chrono::steady_clock::now();
  pid_t process = 0;
  const int error =
      posix_spawnp(&process, words.at(0).c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  if (error != 0 || waitpid(process, &status, 0) < 0)
    throw std::runtime_error("cannot run " + words[0]);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(out),
          read_file(err), elapsed.count()};
}

Outcome run_shell(const std::string& script, const std::filesystem::path& folder) {
  return run_program({"bash", "-c", "cd \"$0\" && PATH=$1:$PATH && shift || exit\n" + script,
                      folder, std::filesystem::path(DILATOR_DRIVER).parent_path()});
}

Outcome run_driver(std::vector<std::string> words, const std::string& input) {
  words.insert(words.begin(), DILATOR_DRIVER);
  return run_program(words, input);
}

// A child's own figure would include the memory of this process, which it shares until exec.
double peak_memory(const std::vector<std::string>& words, const std::string& input) {
  std::vector<std::string> timed = {"time", "-f", "%M", DILATOR_DRIVER};
  timed.insert(timed.end(), words.begin(), words.end());
  const Outcome outcome = run_program(timed, input);
  if (outcome.status != 0) throw std::runtime_error(outcome.err);
  return 1024 * std::stod(outcome.err);
}

}  // namespace dilator::testing
