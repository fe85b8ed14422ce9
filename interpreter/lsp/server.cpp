#include "lsp/server.hpp"

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <csignal>
#include <limits>

#include "lsp/requests.hpp"

namespace polymat::lsp {
namespace {

constexpr std::size_t most_diagnostics = 200;
constexpr std::size_t most_evaluations_at_once = 2;

std::optional<EvaluationLimits> limits_from(const json::value& options) {
  constexpr double largest = 1e6;
  if (member(options, {"evaluate"}) == false) return std::nullopt;
  EvaluationLimits limits;
  for (const auto& [key, limit] : {std::pair("timeout", &limits.statement_seconds), {"memory", &limits.megabytes}}) {
    const json::value& given = member(options, {key});
    if (given.is_number() && given.to_number<double>() > 0) *limit = std::min(given.to_number<double>(), largest);
  }
  return limits;
}

bool is_alive(pid_t process) { return kill(process, 0) == 0 || errno == EPERM; }

/// The editor's process, if it can be seen. From inside a container it cannot, and its id must not be watched.
std::optional<pid_t> process_from(const json::value& id) {
  const auto* number = id.if_int64();
  if (number == nullptr || *number <= 0 || *number > std::numeric_limits<pid_t>::max()) return std::nullopt;
  const auto process = static_cast<pid_t>(*number);
  return is_alive(process) ? std::optional(process) : std::nullopt;
}

/// The errors that the analysis found, and then those that running met in other places.
json::array encode_diagnostics(const std::vector<Diagnostic>& found, const std::vector<Diagnostic>& met) {
  json::array list;
  for (std::size_t i = 0; i < std::min(found.size(), most_diagnostics); ++i) list.emplace_back(lsp::encode(found[i]));
  for (const Diagnostic& problem : met) {
    const auto is_same = [&](const Diagnostic& error) {
      return !problem.is_limit && error.span.begin <= problem.span.end && problem.span.begin <= error.span.end;
    };
    const bool ends_the_run = problem.is_limit && &problem == &met.back();
    if ((list.size() >= most_diagnostics && !ends_the_run) || std::ranges::any_of(found, is_same)) continue;
    constexpr int information = 3;
    json::object item = lsp::encode(problem);
    // The editor's limits are not those of a real run.
    if (problem.is_limit) item["severity"] = information;
    list.emplace_back(std::move(item));
  }
  return list;
}

}  // namespace

void Server::receive(std::string_view bytes) {
  reader_.feed(bytes);
  while (const auto body = reader_.next()) enqueue(*body);
  for (; !queue_.empty() && !exit_status_; queue_.pop_front()) handle(queue_.front());
}

// A cancellation jumps the queue. A request that is not in the queue has had its answer.
void Server::enqueue(const std::string& body) {
  json::value message;
  try {
    message = parse_message(body);
  } catch (const ResponseError& error) {
    return send_error(nullptr, error.code, error.what());
  }
  if (member(message, {"method"}) != "$/cancelRequest") return queue_.push_back(std::move(message));
  const json::value& id = member(message, {"params", "id"});
  const auto is_meant = [&](const json::value& waiting) {
    return !id.is_null() && member(waiting, {"id"}) == id && member(waiting, {"method"}).is_string();
  };
  if (std::erase_if(queue_, is_meant) > 0) send_error(id, ErrorCode::cancelled, "the request was cancelled");
}

void Server::handle(const json::value& message) {
  const json::value& id = member(message, {"id"});
  const json::value& method = member(message, {"method"});
  const bool has_id = id.is_number() || id.is_string();
  const bool is_response =
      message.is_object() && (message.get_object().contains("result") || message.get_object().contains("error"));
  if (is_response && method.is_null()) return;
  if (!method.is_string() || (!has_id && !id.is_null())) {
    return send_error(has_id ? id : nullptr, ErrorCode::invalid_request, "this is no request");
  }
  const auto fail = [&](ErrorCode code, const std::string& cause) {
    if (has_id) return send_error(id, code, cause);
    send_warning("window/logMessage", text_of(method) + " was ignored: " + cause);
  };
  try {
    if (!has_id) return take_note(text_of(method), member(message, {"params"}));
    json::object response{{"id", id}};
    response["result"] = answer(text_of(method), member(message, {"params"}));
    send(std::move(response));
  } catch (const ResponseError& error) {
    fail(error.code, error.what());
  } catch (const std::exception& error) {
    fail(ErrorCode::invalid_params, std::string("the parameters are malformed: ") + error.what());
  }
}

json::value Server::answer(const std::string& method, const json::value& parameters) {
  if (phase_ == Phase::starting) {
    if (method != "initialize") throw ResponseError(ErrorCode::not_initialized, "'initialize' comes first");
    return initialize(parameters);
  }
  if (phase_ == Phase::shut_down) throw ResponseError(ErrorCode::invalid_request, "the server is shut down");
  if (method == "initialize") throw ResponseError(ErrorCode::invalid_request, "the server is initialized already");
  if (method == "shutdown") {
    phase_ = Phase::shut_down;
    documents_.all().clear();
    return nullptr;
  }
  if (method == "workspace/executeCommand") return execute_command(parameters);
  const RequestHandler handler = find_handler(method);
  if (handler == nullptr) throw ResponseError(ErrorCode::method_not_found, "there is no method '" + method + "'");
  const std::string uri = text_of(parameters.at("textDocument").at("uri"));
  forget_outdated();
  std::optional<Document> closed;
  Document* open = documents_.find(uri);
  Document& document = open != nullptr ? *open : closed.emplace(documents_.from_disk(uri));
  const auto warn = [&](const std::string& text) { send_warning("window/showMessage", text); };
  return handler({parameters, client_, folders_, documents_, document, documents_.analysis(document), warn});
}

json::value Server::initialize(const json::value& parameters) {
  client_ = client_from(member(parameters, {"capabilities"}));
  editor_ = process_from(member(parameters, {"processId"}));
  folders_ = Folders(parameters);
  limits_ = limits_from(member(parameters, {"initializationOptions"}));
  phase_ = Phase::running;
  // Parsing the prelude now fills ANTLR's caches, which makes the first reply faster.
  library_entries();
  return json::object{{"capabilities", capabilities_for(client_)},
                      {"serverInfo", json::object{{"name", "polymat"}, {"version", POLYMAT_VERSION}}}};
}

json::value Server::execute_command(const json::value& parameters) {
  if (parameters.at("command") != fix_command || !client_.applies_edits)
    throw ResponseError(ErrorCode::invalid_params, "there is no command '" + text_of(parameters.at("command")) + "'");
  json::object request;
  request["edit"] = parameters.at("arguments").at(0).as_object();
  send_request("workspace/applyEdit", request);
  return nullptr;
}

void Server::take_note(const std::string& method, const json::value& parameters) {
  if (method == "exit") exit_status_ = status_at_end_of_input();
  if (phase_ != Phase::running) return;
  if (method == "initialized") register_watcher();
  if (method == "textDocument/didOpen") documents_.open(parameters.at("textDocument"));
  if (method == "textDocument/didChange") documents_.change(parameters);
  if (method == "textDocument/didSave") documents_.mark_changed(text_of(parameters.at("textDocument").at("uri")));
  if (method == "textDocument/didClose") {
    const std::string uri = text_of(parameters.at("textDocument").at("uri"));
    documents_.close(uri);
    send_diagnostics(uri, nullptr, {});
  }
  if (method == "workspace/didChangeConfiguration") configure(member(parameters, {"settings", "polymat"}));
  if (method == "workspace/didChangeWorkspaceFolders") folders_.change(parameters.at("event"));
  if (method == "workspace/didChangeWatchedFiles") {
    for (const json::value& change : parameters.at("changes").as_array())
      documents_.mark_changed(text_of(change.at("uri")));
  }
  // This is all that didCreateFiles, didRenameFiles and didDeleteFiles need.
  forget_outdated();
}

void Server::configure(const json::value& options) {
  if (!options.is_object() || limits_from(options) == limits_) return;
  limits_ = limits_from(options);
  for (auto& [path, document] : documents_.all()) document.findings = {};
  hints_have_changed_ = true;
}

// Other files than scripts, and those outside the workspace, are left to look_around.
void Server::register_watcher() {
  if (!client_.registers_watchers) return;
  send_request("client/registerCapability", json::parse(R"json({"registrations": [{
    "id": "scripts",
    "method": "workspace/didChangeWatchedFiles",
    "registerOptions": {"watchers": [{"globPattern": "**/*.pmat"}]}
  }]})json"));
}

void Server::forget_outdated() {
  if (documents_.forget_outdated()) hints_have_changed_ = tokens_have_changed_ = true;
}

void Server::look_around() {
  if (editor_ && !is_alive(*editor_)) exit_status_ = status_at_end_of_input();
  forget_outdated();
}

void Server::send(json::object message) {
  message["jsonrpc"] = "2.0";
  // A file's name may be no UTF-8, which Source mends.
  write_(framed(Source("", json::serialize(message)).text()));
}

void Server::send_request(const char* method, const json::value& parameters) {
  json::object request{{"id", ++requests_sent_}, {"method", method}};
  if (!parameters.is_null()) request["params"] = parameters;
  send(std::move(request));
}

void Server::send_warning(const char* method, const std::string& text) {
  constexpr int warning = 2;
  send({{"method", method}, {"params", json::object{{"type", warning}, {"message", text}}}});
}

void Server::send_error(const json::value& id, ErrorCode code, const std::string& message) {
  send({{"id", id}, {"error", json::object{{"code", static_cast<int>(code)}, {"message", message}}}});
}

void Server::send_diagnostics(const std::string& uri, const json::value& version, json::array diagnostics) {
  json::object parameters{{"uri", uri}};
  parameters["diagnostics"] = std::move(diagnostics);
  if (version.is_number()) parameters["version"] = version;
  send({{"method", "textDocument/publishDiagnostics"}, {"params", parameters}});
}

void Server::publish_diagnostics() {
  for (auto& [path, document] : documents_.all()) {
    if (!std::exchange(document.findings.needs_publishing, false)) continue;
    send_diagnostics(document.uri, document.version,
                     encode_diagnostics(documents_.analysis(document).errors, document.findings.results.errors));
  }
}

bool Server::has_waiting_evaluation() {
  const auto is_waiting = [](const auto& entry) { return entry.second.findings.needs_evaluation; };
  return limits_ && evaluation_files().size() < most_evaluations_at_once &&
         std::ranges::any_of(documents_.all(), is_waiting);
}

void Server::start_evaluations() {
  for (auto& [path, document] : documents_.all()) {
    Findings& findings = document.findings;
    if (!limits_ || !has_waiting_evaluation() || !std::exchange(findings.needs_evaluation, false)) continue;
    try {
      findings.evaluation =
          std::make_unique<Evaluation>(documents_.analysis(document).program, documents_.files(), *limits_);
    } catch (const std::system_error& error) {
      findings.results.errors.push_back({.span = {},
                                         .message = std::string("the evaluation could not start: ") + error.what(),
                                         .is_limit = true,
                                         .source = document.source});
      findings.needs_publishing = true;
    }
  }
}

std::vector<int> Server::evaluation_files() {
  std::vector<int> files;
  for (const auto& [path, document] : documents_.all()) {
    if (document.findings.evaluation) files.push_back(document.findings.evaluation->file());
  }
  return files;
}

void Server::collect(int file) {
  for (auto& [path, document] : documents_.all()) {
    Findings& findings = document.findings;
    if (!findings.evaluation || findings.evaluation->file() != file) continue;
    const std::size_t errors_before = findings.results.errors.size();
    if (!findings.evaluation->collect(findings.results)) findings.evaluation.reset();
    if (findings.results.errors.size() > errors_before) findings.needs_publishing = true;
    hints_have_changed_ = true;
  }
}

void Server::announce_results() {
  const bool is_running = phase_ == Phase::running;
  if (std::exchange(hints_have_changed_, false) && is_running && client_.refreshes_hints)
    send_request("workspace/inlayHint/refresh");
  if (std::exchange(tokens_have_changed_, false) && is_running && client_.refreshes_tokens)
    send_request("workspace/semanticTokens/refresh");
}

}  // namespace polymat::lsp
