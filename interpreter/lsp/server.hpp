#pragma once

// The Language Server Protocol 3.17: the life cycle, and the routing of messages. It does no input or output itself.

#include <deque>
#include <functional>

#include "lsp/documents.hpp"
#include "lsp/transport.hpp"

namespace polymat::lsp {

class Server {
 public:
  explicit Server(std::function<void(const std::string&)> write) : write_(std::move(write)) {}

  /// Handles every message that these bytes complete.
  void receive(std::string_view bytes);
  /// Set once the client has said `exit`.
  std::optional<int> exit_status() const { return exit_status_; }
  /// For when the input ends without that.
  int status_at_end_of_input() const { return phase_ == Phase::shut_down ? 0 : 1; }

  void publish_diagnostics();
  bool has_waiting_evaluation();
  void start_evaluations();
  /// The files on which running evaluations report.
  std::vector<int> evaluation_files();
  /// Takes what is ready on one of them. The client hears of it at the next `announce_results`.
  void collect(int file);
  bool has_news() const { return has_news_; }
  void announce_results();

 private:
  enum class Phase { starting, running, shut_down };

  void enqueue(const std::string& body);
  void handle(const json::value& message);
  json::value answer(const std::string& method, const json::value& parameters);
  json::value initialize(const json::value& parameters);
  void take_note(const std::string& method, const json::value& parameters);
  void send(json::object message);
  void send_error(const json::value& id, ErrorCode code, const std::string& message);
  void send_diagnostics(const std::string& uri, const json::value& version, json::array diagnostics);

  std::function<void(const std::string&)> write_;
  MessageReader reader_;
  std::deque<json::value> queue_;
  Phase phase_ = Phase::starting;
  std::optional<int> exit_status_;
  json::value client_;
  Documents documents_;
  std::optional<EvaluationLimits> limits_;
  bool has_news_ = false;
  int requests_sent_ = 0;
};

/// Serves on the standard streams, and returns the exit status.
int serve();

}  // namespace polymat::lsp
