#include "run/checkpoint.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "run/supervisor.hpp"

namespace polymat {
namespace {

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
    throw CheckpointError("the statement was not run, as the bindings could not be kept safe: " + reason);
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
  take_over_work();
  if (last_words.empty()) throw CheckpointError("the statement crashed or was killed; the bindings are as before");
  return last_words;
}

}  // namespace polymat
