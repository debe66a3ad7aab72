// Writes the man page and the bash completion from the table of commands, during the build.
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include <cstdio>

#include "command.h"
#include "files.h"
#include "scripts/interpreter.h"

namespace dilator::driver {
namespace {

std::string roff(const std::string& text) {
  return "\\&" +
         absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"`", "\\(aq"}});
}

std::string roff_options(const std::vector<Option>& options) {
  std::string out;
  for (const auto& [name, value, help] : options) {
    out += cat(".TP\n\\fB", roff(name), "\\fR", value != nullptr ? cat(" \\fI", value, "\\fR") : "",
               "\n", roff(help), "\n");
  }
  return out;
}

std::string man_page() {
  std::string out = cat(R"(.TH DILATOR 1 "" "Dilator )", version(), R"("
.SH NAME
dilator \- compute with dilators and their Bachmann\-Howard and Kruskal derivatives
.SH SYNOPSIS
.B dilator
[\fIOPTION\fR...] \fICOMMAND\fR [\fIOPERAND\fR...]
.SH DESCRIPTION
An expression such as \fBbh(Seq)(3)\fR builds an order from plugins, sums, products and derivatives.
Elements come as arguments, or else one a line from standard input or a file.
After \fB\-\-\fR every argument is an operand.
The manual in the installation's documentation folder gives the language.
.SH OPTIONS
)",
                        roff_options(shared_options()), ".SH COMMANDS\n");
  for (const Command& command : commands()) {
    const std::string operands =
        std::string_view(command.operands) == "none" ? "" : command.operands;
    out += cat(".SS ", roff(cat(command.name, " ", operands)), "\n", roff(command.summary),
               ".\n.IP\n.EX\n", roff(cat("dilator ", command.example)), "\n.EE\n",
               roff_options(options_of(command)));
  }
  out += ".SH STATEMENTS\nA line of a script or at the prompt is a command, or one of these.\n";
  for (const StatementForm& form : statement_forms())
    out += cat(".TP\n\\fB", roff(form.usage), "\\fR\n", roff(form.summary), "\n");
  return out + R"(.SH ENVIRONMENT
.TP
.B DILATOR_PLUGIN_PATH
Folders with plugins, parted by colons. A plugin is native code with the user's rights.
.TP
.B NO_COLOR
Turns colour off.
.SH EXIT STATUS
0 for an answer, 1 for a law or an assertion that fails, 2 for bad input or a limit, 130 after Ctrl\-C,
and 141 for a script whose output was closed before its end.
)";
}

std::string names_of(const std::vector<Option>& options) {
  std::string out;
  for (const Option& option : options) out += cat(" ", option.name);
  return out;
}

std::string bash_completion() {
  std::string names;
  std::string cases;
  for (const Command& command : commands()) {
    names += cat(" ", command.name);
    cases += cat("      ", command.name, ") command=$word options+='",
                 names_of(options_of(command)), "'; break ;;\n");
  }
  std::string fixed;
  for (const auto& [lead, words] : fixed_choices())
    fixed += cat("    ", lead, ") choices='", absl::StrJoin(words, " "), "' ;;\n");
  return cat(R"sh(# shellcheck shell=bash
_dilator() {
  local current=${COMP_WORDS[COMP_CWORD]} word command='' choices=''
  local options='--help --version)sh",
             names_of(shared_options()), R"sh('
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $word in
)sh",
             cases, R"sh(    esac
  done
  case ${COMP_WORDS[COMP_CWORD-1]} in
)sh",
             fixed, R"sh(    --plugin | --input | --output | --dir | run) ;;
    *) [[ -z $command ]] && choices=')sh",
             names, R"sh(' ;;
  esac
  [[ $current == -* ]] && choices=$options
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}
complete -o default -F _dilator dilator
)sh");
}

}  // namespace
}  // namespace dilator::driver

int main(int argc, char** argv) {
  namespace driver = dilator::driver;
  try {
    if (argc != 3) throw driver::Failure("usage: write_manual MAN_PAGE COMPLETION");
    driver::write_file(argv[1], driver::man_page(), true);
    driver::write_file(argv[2], driver::bash_completion(), true);
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "%s\n", error.what()));
    return 1;
  }
}
