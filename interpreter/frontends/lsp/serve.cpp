#include "frontends/lsp/serve.hpp"

// The event loop. There is one thread: a reply waits for the analysis of its document, and never for an evaluation.

#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <csignal>

#include "frontends/lsp/server.hpp"
#include "host/descriptors.hpp"
#include "host/terminal.hpp"

namespace polymat::lsp {
namespace {

using Clock = std::chrono::steady_clock;

/// Evaluations start, and their results are announced, in batches.
constexpr std::chrono::milliseconds pause(100);
/// Not every editor watches files, and none watches those outside its workspace.
constexpr std::chrono::milliseconds between_looks(1000);

bool has_input() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0;
}

/// All that has arrived, so that a cancellation can overtake its request. It is empty at the end of the input.
std::string read_input() {
  constexpr std::size_t most_at_once = 1U << 22U;
  std::string bytes;
  while (read_more(STDIN_FILENO, bytes) > 0 && bytes.size() < most_at_once && has_input()) {
  }
  return bytes;
}

}  // namespace

int serve() {
  std::signal(SIGCHLD, SIG_IGN);
  Server server([](const std::string& message) { write_all(STDOUT_FILENO, message); });
  constexpr auto never = Clock::time_point::max();
  auto due = never;
  auto next_look = Clock::now() + between_looks;
  while (!server.exit_status()) {
    if (due == never && (server.has_waiting_evaluation() || server.has_news())) due = Clock::now() + pause;
    std::vector<pollfd> files{{STDIN_FILENO, POLLIN, 0}};
    for (const int file : server.evaluation_files()) files.push_back({file, POLLIN, 0});
    const auto wait = std::chrono::ceil<std::chrono::milliseconds>(std::min(due, next_look) - Clock::now());
    if (poll(files.data(), files.size(), std::max(static_cast<int>(wait.count()), 0)) < 0) continue;
    for (std::size_t i = 1; i < files.size(); ++i) {
      if (files[i].revents != 0) server.collect(files[i].fd);
    }
    if (files[0].revents != 0) {
      const std::string bytes = read_input();
      if (bytes.empty()) return server.status_at_end_of_input();
      server.receive(bytes);
    }
    if (Clock::now() >= next_look) {
      server.look_around();
      next_look = Clock::now() + between_looks;
    }
    if (Clock::now() >= due) {
      due = never;
      server.announce_results();
      server.start_evaluations();
    }
    if (!has_input()) server.publish_diagnostics();
  }
  return server.exit_status().value_or(1);
}

}  // namespace polymat::lsp
