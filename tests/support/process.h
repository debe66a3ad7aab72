// Running programs, and folders to run them in.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace dilator::testing {

// A new folder, removed with all in it at the end.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path path_;
};

std::string read_file(const std::filesystem::path& path);

struct Outcome {
  int status = 0;  // 128 + n after the signal n
  std::string out;
  std::string err;
  double seconds = 0;
};

Outcome run_program(const std::vector<std::string>& words, const std::string& input = "");

// Runs a bash script in a folder, with the built driver on PATH.
Outcome run_shell(const std::string& script, const std::filesystem::path& folder = ".");

// Runs the built driver.
Outcome run_driver(std::vector<std::string> words, const std::string& input = "");

// The peak memory of the driver in bytes, by GNU time.
double peak_memory(const std::vector<std::string>& words, const std::string& input = "");

}  // namespace dilator::testing
