// The driver on a real pseudo-terminal.
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "support/library.h"
#include "support/process.h"

namespace dilator::testing {
namespace {

class Terminal {
 public:
  explicit Terminal(const std::string& command) {
    const winsize size{50, 200, 0, 0};
    process_ = forkpty(&descriptor_, nullptr, nullptr, &size);
    if (process_ == 0) {
      static_cast<void>(std::signal(SIGINT, SIG_DFL));
      const std::string script = "unset NO_COLOR; export TERM=xterm LC_ALL=C; exec env " + command;
      execlp("bash", "bash", "-c", script.c_str(), nullptr);
      _exit(127);
    }
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() {
    if (process_ > 0) kill(process_, SIGKILL);
    status();
    close(descriptor_);
  }

  void type(const std::string& keys) const {
    EXPECT_EQ(write(descriptor_, keys.data(), keys.size()), std::ssize(keys));
  }

  // Waits for the text, and returns what has come up to its end.
  std::string expect(const std::string& text) {
    std::array<char, 4096> buffer{};
    pollfd readable{descriptor_, POLLIN, 0};
    while (screen_.find(text) == std::string::npos) {
      const ssize_t count =
          poll(&readable, 1, 60'000) > 0 ? ::read(descriptor_, buffer.data(), buffer.size()) : 0;
      if (count <= 0) throw std::runtime_error("waited for `" + text + "`, and saw: " + screen_);
      screen_.append(buffer.data(), static_cast<std::size_t>(count));
    }
    const std::size_t end = screen_.find(text) + text.size();
    return std::exchange(screen_, screen_.substr(end)).substr(0, end);
  }

  // The prompt is shown just before the editor takes the terminal over.
  void expect_prompt() {
    expect("dilator> ");
    termios modes{};
    while (tcgetattr(descriptor_, &modes) == 0 && (modes.c_lflag & ICANON) != 0)
      poll(nullptr, 0, 5);
  }

  void press_ctrl_c_until_it_ends() const {
    pollfd hangup{descriptor_, 0, 0};
    for (int presses = 0; poll(&hangup, 1, 100) == 0; ++presses) {
      if (presses == 600) throw std::runtime_error("Ctrl-C does not end the program");
      type("\x03");
    }
  }

  int status() {
    int status = -1;
    if (process_ > 0) waitpid(std::exchange(process_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

 private:
  pid_t process_ = 0;
  int descriptor_ = -1;
  std::string screen_;
};

constexpr const char* kEndless = "count 'Pairs(1)' --size 4000000000 --max-work 1000000000000000";

std::string repl_with_history_in(const Scratch& home) {
  return "XDG_STATE_HOME=" + home.path().string() + " " DILATOR_DRIVER " repl";
}

TEST(Prompt, CompletesRemembersAndSurvives) {
  const Scratch home;
  const std::string command = repl_with_history_in(home);
  Terminal terminal(command);
  const auto enter = [&](const std::string& keys, const std::string& expected) {
    terminal.expect_prompt();
    terminal.type(keys);
    terminal.expect(expected);
  };
  enter("let Tower = bh(X)\r", "\n");
  enter("enum\tTow\t(1) --si\t2\r", "<0>\r\nth(<0>)\r\n");
  enter("load " DILATOR_TEST_PLUGINS "/mayb\t\r", "\n");
  enter("parse May\t(1) none\r", "\nnone");
  enter("parse 2 7\r", "expected a number below 2");
  enter("half a line", "half a line");
  terminal.type("\x03");
  enter(std::string(kEndless) + "\r", "working");
  terminal.type("\x03");
  terminal.expect("interrupted");
  enter("help\r", "assert COMMAND gives RESULT");
  enter("parse bh(X)(1) ϑ⟨0⟩\r", "\nth(<0>)\r\n");
  enter("\x04", "\n");
  EXPECT_EQ(terminal.status(), 0);

  Terminal again(command);
  again.expect_prompt();
  again.type("\x1B[A\r");
  again.expect("\nth(<0>)\r\n");
}

// The echo wakes this test, so Ctrl-C often comes before the editor waits for the next key.
TEST(Prompt, LosesNoCtrlC) {
  const Scratch home;
  Terminal terminal(repl_with_history_in(home));
  for (int round = 0; round < 100; ++round) {
    terminal.expect_prompt();
    terminal.type("x");
    terminal.expect("x");
    terminal.type("\x03");
  }
  terminal.expect_prompt();
  terminal.type("parse 2 1\r");
  terminal.expect("\n1\r\n");
}

TEST(OnATerminal, CtrlCEndsAWaitForAnotherProgram) {
  const Scratch folder;
  const std::string pipe = folder.path() / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const int end = open(pipe.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  Terminal terminal(DILATOR_DRIVER " enumerate 100000 --size 1 >" + pipe);
  // The first write is more than the pipe holds, so it stalls half done.
  pollfd readable{end, POLLIN, 0};
  ASSERT_EQ(poll(&readable, 1, -1), 1);
  terminal.type("\x03");
  terminal.expect("interrupted");
  EXPECT_EQ(terminal.status(), 130);
  close(end);
}

TEST(OnATerminal, CtrlCAgainEndsAPluginThatDoesNotReturn) {
  Terminal terminal(DILATOR_DRIVER " --plugin " + test_plugin("lawless") +
                    " compare 'Hangs(2)' '(0, 0, 0)' '(0, 0, 1)'");
  terminal.expect("hanging");
  terminal.press_ctrl_c_until_it_ends();
  EXPECT_EQ(terminal.status(), 130);
}

TEST(OnATerminal, LongWorkShowsProgressAndStopsOnCtrlC) {
  Terminal terminal(std::string(DILATOR_DRIVER " ") + kEndless);
  terminal.expect("Ctrl-C stops");
  terminal.type("\x03");
  terminal.expect("interrupted");
  EXPECT_EQ(terminal.status(), 130);
}

TEST(OnATerminal, ThereIsColourUnlessItIsRefused) {
  EXPECT_THAT(Terminal(DILATOR_DRIVER " parse 2 7").expect("^"), HasSubstr("\033[1;31merror:"));
  EXPECT_THAT(Terminal("NO_COLOR=1 " DILATOR_DRIVER " parse 2 7").expect("^"),
              Not(HasSubstr("\033")));
  EXPECT_THAT(run_driver({"parse", "2", "7"}).err, Not(HasSubstr("\033")));
}

}  // namespace
}  // namespace dilator::testing
