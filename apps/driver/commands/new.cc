#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>

#include "commands/commands.h"
#include "files.h"
#include "installation.h"
#include "project_template.h"
#include "shell_word.h"

namespace dilator::driver {

namespace {

struct Project {
  std::vector<std::pair<std::string, const char*>> files;  // each with its template
  std::vector<std::string> advice;
};

Project cpp_project(const std::string& name, const std::string& library,
                    const std::filesystem::path& folder) {
  const std::string build = shell_word(folder / "build");
  return {{{"CMakeLists.txt", kCMakeTemplate},
           {"plugin.cc", kCppTemplate},
           {"test.dil", kTestTemplate}},
          {"Build it, and check it:", cat("  cmake -S ", shell_word(folder), " -B ", build),
           cat("  cmake --build ", build),
           cat("  dilator --plugin ", shell_word(folder / "build" / (library + ".so")), " check ",
               name)}};
}

Project python_project(const std::string& name, const std::string& library,
                       const std::filesystem::path& folder) {
  return {{{library + ".py", kPythonTemplate}, {"test.dil", kTestTemplate}},
          {"Check it:",
           cat("  dilator --plugin ", shell_word(folder / (library + ".py")), " check ", name)}};
}

}  // namespace

int run_new(Invocation& call) {
  const Text given = call.shift("NAME");
  call.expect_no_more();
  const std::string name(given.part);
  if (!is_plain_name(name)) {
    refuse("a name has letters, digits and underscores, and does not begin with a digit", given);
  }
  if (!Registry().define(cat("let ", name, " = 1")).ok() || !call.session.registry.is_free(name)) {
    refuse(cat("the name `", name, "` is taken"), given);
  }
  const std::filesystem::path folder =
      call.session.resolve(call.has("--dir") ? std::string(call.text("--dir").part) : name);
  const std::string library = absl::AsciiStrToLower(name);
  const Project project =
      (call.has("--python") ? python_project : cpp_project)(name, library, folder);
  std::error_code error;
  for (const auto& [file, text] : project.files) {
    if (exists(symlink_status(folder / file, error))) {
      throw Failure(cat((folder / file).string(), " exists already, so nothing was written"));
    }
  }
  create_directories(folder, error);
  if (error) throw Failure(cat("cannot make the folder ", folder.string(), ": ", error.message()));

  for (const auto& [file, text] : project.files) {
    const std::string path = (folder / file).string();
    write_file(path,
               absl::StrReplaceAll(text, {{"@NAME@", name},
                                          {"@LIBRARY@", library},
                                          {"@PREFIX@", installation_prefix().string()}}),
               false);
    call.out.line(call.out.words(cat("wrote ", path)), {{"file", path}});
  }
  for (const std::string& line : project.advice) call.out.remark(call.out.words(line));
  return kAnswered;
}

}  // namespace dilator::driver
