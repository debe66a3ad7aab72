#include "scripts/prompt.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <filesystem>

#include "failure.h"
#include "platform/process.h"
#include "terminal.h"

namespace dilator::driver {
namespace {

std::string history_path() {
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  const bool has_state = state != nullptr && *state != '\0';
  if (!has_state && home == nullptr) return "";
  const auto folder =
      (has_state ? std::filesystem::path(state) : std::filesystem::path(home) / ".local/state") /
      "dilator";
  std::error_code error;
  create_directories(folder, error);
  return error ? "" : folder / "history";
}

// libedit drops what is not valid in the locale, and input is UTF-8 whatever that is.
EditLine* start_editor() {
  use_utf8_locale();
  return el_init("dilator", stdin, stderr, stderr);
}

// The entries of the folder that a path begins with, in sorted order.
std::vector<std::string> files_like(const std::string& stem) {
  const std::string folder = stem.substr(0, stem.rfind('/') + 1);
  std::vector<std::string> paths;
  std::error_code error;
  for (const auto& entry :
       std::filesystem::directory_iterator(folder.empty() ? "." : folder, error)) {
    paths.push_back(folder + entry.path().filename().string() +
                    (entry.is_directory(error) ? "/" : ""));
  }
  std::ranges::sort(paths);
  return paths;
}

const char* prompt_text(EditLine* /*editor*/) { return "dilator> "; }

}  // namespace

Prompt::Prompt(Vocabulary vocabulary)
    : vocabulary_(std::move(vocabulary)),
      history_file_(history_path()),
      history_(history_init(), history_end),
      editor_(start_editor(), el_end) {
  constexpr int kLinesKept = 1000;
  if (!history_ || !editor_) throw Failure("cannot start the line editor");
  HistEvent event;
  history(history_.get(), &event, H_SETSIZE, kLinesKept);
  history(history_.get(), &event, H_SETUNIQUE, 1);
  history(history_.get(), &event, H_LOAD, history_file_.c_str());
  el_set(editor_.get(), EL_EDITOR, "emacs");
  el_set(editor_.get(), EL_PROMPT, prompt_text);
  el_set(editor_.get(), EL_HIST, history, history_.get());
  el_set(editor_.get(), EL_CLIENTDATA, this);
  // The narrow form of this call leaks its two strings.
  el_wset(editor_.get(), EL_ADDFN, L"complete", L"Complete a word", complete);
  el_set(editor_.get(), EL_BIND, "^I", "complete", nullptr);
  el_set(editor_.get(), EL_BIND, "^R", "em-inc-search-prev", nullptr);
}

std::optional<std::string> Prompt::read() {
  int count = 0;
  const char* typed = el_gets(editor_.get(), &count);
  if (typed == nullptr || is_interrupted()) {
    write_error("\n");
    return is_interrupted() ? std::optional("") : std::nullopt;
  }
  std::string line = typed;
  if (line.ends_with('\n')) line.pop_back();
  if (!is_blank(line)) {
    HistEvent event;
    history(history_.get(), &event, H_ENTER, line.c_str());
    history(history_.get(), &event, H_SAVE, history_file_.c_str());
  }
  return line;
}

unsigned char Prompt::complete(EditLine* editor, int /*key*/) {
  Prompt* self = nullptr;
  el_get(editor, EL_CLIENTDATA, static_cast<void*>(&self));
  const LineInfo& line = *el_line(editor);
  const std::vector<std::string> typed = absl::StrSplit(std::string(line.buffer, line.cursor), ' ');
  const auto last = std::find_if(typed.rbegin() + 1, typed.rend(),
                                 [](const std::string& word) { return !word.empty(); });
  const std::string previous = last != typed.rend() ? *last : "";
  const bool wants_file = previous == "load" || previous == "--input" || previous == "--output" ||
                          previous == "--plugin";
  const std::string stem =
      typed.back().substr(wants_file ? 0 : typed.back().find_last_of("([{<,+*'\"") + 1);
  std::vector<std::string> words = wants_file ? files_like(stem) : self->vocabulary_(previous);
  std::erase_if(words, [&](const std::string& word) { return !word.starts_with(stem); });
  if (words.empty()) return CC_ERROR;

  // The words are sorted, so the first and the last have the prefix that all share.
  std::string common(words.front().begin(), std::ranges::mismatch(words.front(), words.back()).in1);
  if (words.size() == 1 && (previous.empty() || previous == "draw" || stem.starts_with('-')))
    common += ' ';
  if (common.size() > stem.size()) {
    el_insertstr(editor, common.c_str() + stem.size());
    return CC_REFRESH;
  }
  constexpr std::size_t kWidth = 78;
  std::string rows = "\n";
  for (const std::string& word : words) {
    if (rows.size() - rows.rfind('\n') + word.size() > kWidth) rows += '\n';
    rows += word + "  ";
  }
  write_error(rows + "\n");
  return CC_REDISPLAY;
}

}  // namespace dilator::driver
