#pragma once

// The Language Server Protocol 3.17: the life cycle, and the routing of messages. It does no input or output itself.

#include <deque>
#include <functional>

#include "frontends/lsp/client.hpp"
#include "frontends/lsp/documents.hpp"
#include "frontends/lsp/folders.hpp"
#include "frontends/lsp/transport.hpp"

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

  /// Finds what no message tells: that a file has changed, or that the editor has died.
  void look_around();
  void publish_diagnostics();
  bool has_waiting_evaluation();
  void start_evaluations();
  /// The files on which running evaluations report.
  std::vector<int> evaluation_files();
  /// Takes what is ready on one of them. The client hears of it at the next `announce_results`.
  void collect(int file);
  bool has_news() const { return hints_have_changed_ || tokens_have_changed_; }
  void announce_results();

 private:
  enum class Phase { starting, running, shut_down };

  void enqueue(const std::string& body);
  void handle(const Json& message);
  Json answer(const std::string& method, const Json& parameters);
  Json initialize(const Json& parameters);
  Json execute_command(const Json& parameters);
  void take_note(const std::string& method, const Json& parameters);
  void configure(const Json& options);
  void register_watcher();
  void forget_outdated();
  void send(Json message);
  void send_request(const char* method, const Json& parameters = {});
  void send_warning(const char* method, const std::string& text);
  void send_error(const Json& id, ErrorCode code, const std::string& message);
  void send_diagnostics(const std::string& uri, const Json& version, Json diagnostics);

  std::function<void(const std::string&)> write_;
  MessageReader reader_;
  std::deque<Json> queue_;
  Phase phase_ = Phase::starting;
  std::optional<int> exit_status_;
  Client client_;
  std::optional<pid_t> editor_;
  Folders folders_;
  Documents documents_;
  std::optional<EvaluationLimits> limits_;
  bool hints_have_changed_ = false;
  bool tokens_have_changed_ = false;
  int requests_sent_ = 0;
};

}  // namespace polymat::lsp
