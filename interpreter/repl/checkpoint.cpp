#include "repl/checkpoint.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

namespace polymat {
namespace {

pid_t supervisor = 0;

void end_with_supervisor() {
  prctl(PR_SET_PDEATHSIG, SIGHUP);
  if (getppid() != supervisor) _exit(1);
}

std::string read_to_end(int file) {
  std::string text;
  std::array<char, 4096> buffer{};
  while (true) {
    const auto count = read(file, buffer.data(), buffer.size());
    if (count == 0 || (count < 0 && errno != EINTR)) return text;
    if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
  }
}

/// Dismisses the copy however the work ends.
struct Copy {
  pid_t process;
  int pipe;

  ~Copy() {
    kill(process, SIGKILL);
    while (waitpid(process, nullptr, 0) < 0 && errno == EINTR) {
    }
    close(pipe);
  }
};

}  // namespace

int supervise(const std::function<int()>& work) {
  supervisor = getpid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGINT, SIG_IGN);
  const pid_t worker = fork();
  if (worker < 0) throw std::system_error(errno, std::generic_category(), "cannot start");
  if (worker == 0) {
    end_with_supervisor();
    return work();
  }
  int status = 0;
  while (wait(&status) > 0 || errno == EINTR) {
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

std::optional<std::string> with_checkpoint(const std::function<void(int last_words)>& work) {
  std::array<int, 2> ends{};
  const pid_t original = getpid();
  const bool has_pipe = pipe(ends.data()) == 0;
  const pid_t process = has_pipe ? fork() : -1;
  if (process < 0) {
    const std::string reason = std::generic_category().message(errno);
    for (const int end : ends) {
      if (has_pipe) close(end);
    }
    return "error: the statement was not run, as the bindings could not be kept safe: " + reason + "\n";
  }
  close(ends[process == 0 ? 1 : 0]);
  if (process > 0) {
    const Copy copy{process, ends[1]};
    work(copy.pipe);
    return std::nullopt;
  }
  std::string last_words = read_to_end(ends[0]);
  close(ends[0]);
  // The pipe closes a moment before this process passes to the supervisor.
  while (getppid() == original) usleep(1000);
  end_with_supervisor();
  return last_words;
}

}  // namespace polymat
