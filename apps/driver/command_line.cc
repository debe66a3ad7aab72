#include "command_line.h"

#include <absl/strings/str_split.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "installation.h"
#include "terminal.h"

namespace dilator::driver {
namespace {

class Parser {
 public:
  Parser()
      : app_("Computes with dilators and their Bachmann-Howard and Kruskal derivatives.",
             "dilator") {
    app_.set_version_flag("--version", cat("dilator ", version()), "Print the version");
    app_.allow_extras()->require_subcommand(0, 1);
    app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    add_shared(app_, "Options");
    std::string examples = "Examples:";
    for (const Command& command : commands()) {
      CLI::App& sub = *app_.add_subcommand(command.name, command.summary)->group("Commands");
      sub.footer(cat("Operands: ", command.operands, "\nExample:  dilator ", command.example,
                     "\nThe options of `dilator --help` apply here too."));
      add_shared(sub, "");
      for (const Option& option : options_of(command)) add(sub, option);
      examples += cat("\n  dilator ", command.example);
    }
    app_.footer(examples + "\n\n`dilator COMMAND --help` lists a command's options.");
  }

  // Returns false if the words ask for help or the version, and prints that.
  bool parse(const std::vector<Text>& words) {
    std::vector<std::string> reversed;
    for (auto word = words.rbegin(); word != words.rend(); ++word)
      reversed.emplace_back(word->part);
    try {
      app_.parse(reversed);
    } catch (const CLI::Success& request) {
      std::ostringstream text;
      app_.exit(request, text, text);
      write_output(text.str());
      return false;
    } catch (const CLI::Error& error) {
      throw Failure(error.what());
    }
    return true;
  }

  const Command& command() const {
    std::vector<std::string> names;
    for (const Command& each : commands()) names.emplace_back(each.name);
    if (const std::vector<std::string> strays = app_.remaining(); !strays.empty()) {
      if (strays[0].starts_with('-')) refuse_option(strays[0], {});
      throw Failure(cat("unknown command `", detail::abridged(strays[0]), "`",
                        detail::suggestion(strays[0], names)));
    }
    if (app_.get_subcommands().empty())
      throw Failure("missing a command; `dilator --help` lists them");
    return *std::ranges::find(commands(), app_.get_subcommands()[0]->get_name(), &Command::name);
  }

  // CLI11 would split an operand such as `[a, b]` at its commas, so the operands are its leftovers.
  std::vector<Text> operands(const std::vector<Text>& words) const {
    std::vector<Text> found;
    auto word = std::ranges::find(words, command().name, &Text::part);
    for (const std::string& leftover : app_.get_subcommands()[0]->remaining()) {
      if (leftover == "--") continue;
      if (leftover.size() > 1 && leftover[0] == '-') refuse_option(leftover, options_of(command()));
      word = std::ranges::find(std::next(word), words.end(), leftover, &Text::part);
      if (word == words.end())
        throw Failure(cat("cannot place the argument `", detail::abridged(leftover), "`"));
      found.push_back(*word);
    }
    return found;
  }

  Options options;
  std::vector<std::string> plugins;

 private:
  void add(CLI::App& app, const Option& option, const char* group = "Options") {
    const std::string name = option.name;
    if (option.value == nullptr) {
      app.add_flag_callback(name, [this, name] { options[name]; }, option.help)->group(group);
      return;
    }
    const auto keep = [this, name](const CLI::results_t& values) {
      if (name == "--plugin") {
        plugins.insert(plugins.end(), values.begin(), values.end());
      } else {
        options[name] = values.back();
      }
      return true;
    };
    app.add_option(name, keep, option.help)->type_name(option.value)->take_all()->group(group);
  }

  void add_shared(CLI::App& app, const char* group) {
    for (const Option& option : shared_options()) add(app, option, group);
  }

  [[noreturn]] static void refuse_option(const std::string& given, std::vector<Option> known) {
    known.insert(known.end(), shared_options().begin(), shared_options().end());
    std::vector<std::string> names;
    names.reserve(known.size());
    for (const Option& option : known) names.emplace_back(option.name);
    throw Failure(
        cat("unknown option `", detail::abridged(given), "`", detail::suggestion(given, names)));
  }

  CLI::App app_;
};

void load_plugins(Session& session, const std::vector<std::string>& files) {
  for (const std::string& file : files) {
    require(session.registry.load(session.resolve(file)));
    session.plugin_files.push_back(session.resolve(file));
  }
  if (session.in_script) return;
  std::vector<std::string> folders;
  if (const char* path = std::getenv("DILATOR_PLUGIN_PATH"))
    folders = absl::StrSplit(path, ':', absl::SkipEmpty());
  folders.push_back(installed_plugin_folder());
  for (const std::string& folder : folders) {
    // As in PATH, a folder that does not exist is passed over.
    if (std::error_code error; std::filesystem::exists(folder, error))
      require(session.registry.load_folder(folder));
  }
}

int run_parsed(Session& session, Parser& parser, const std::vector<Text>& words,
               std::optional<Invocation>& call) {
  if (!parser.parse(words)) return kAnswered;
  call.emplace(session, parser.options, std::vector<Text>());
  const Command& command = parser.command();
  call->operands = parser.operands(words);
  load_plugins(session, parser.plugins);
  if (!session.in_script) {
    for (const Option& option : shared_options())
      session.shared_options.insert(parser.options.extract(option.name));
  }
  const int exit_code = command.run(*call);
  call->flush();
  return exit_code;
}

}  // namespace

int run_words(Session& session, const std::vector<Text>& words) {
  const bool in_script = session.in_script;
  Parser parser;
  std::optional<Invocation> call;
  try {
    return run_parsed(session, parser, words, call);
  } catch (const Failure& failure) {
    if (!call) call.emplace(session, Options(), std::vector<Text>());
    if (in_script) {
      call->flush();
      throw;
    }
    call->report(failure);
    return failure.exit_code;
  }
}

}  // namespace dilator::driver
