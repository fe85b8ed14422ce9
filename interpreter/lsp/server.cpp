#include "lsp/server.hpp"

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>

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

}  // namespace

void Server::receive(std::string_view bytes) {
  reader_.feed(bytes);
  while (const auto body = reader_.next()) enqueue(*body);
  for (; !queue_.empty() && !exit_status_; queue_.pop_front()) handle(queue_.front());
}

// A cancellation jumps the queue. A request that is not in the queue has had its answer.
void Server::enqueue(const std::string& body) {
  constexpr std::size_t deepest = 100;
  json::error_code error;
  json::parse_options options;
  options.max_depth = deepest;
  json::value message = json::parse(body, error, {}, options);
  if (error) return send_error(nullptr, ErrorCode::parse_error, "this is no JSON: " + error.message());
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
  try {
    if (!has_id) return take_note(text_of(method), member(message, {"params"}));
    json::object response{{"id", id}};
    response["result"] = answer(text_of(method), member(message, {"params"}));
    send(std::move(response));
  } catch (const ResponseError& error) {
    if (has_id) send_error(id, error.code, error.what());
  } catch (const std::exception& error) {
    if (has_id) send_error(id, ErrorCode::invalid_params, std::string("the parameters are malformed: ") + error.what());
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
  const RequestHandler handler = find_handler(method);
  if (handler == nullptr) throw ResponseError(ErrorCode::method_not_found, "there is no method '" + method + "'");
  Document& document = documents_.at(text_of(parameters.at("textDocument").at("uri")));
  return handler({parameters, documents_, document, documents_.analysis(document), client_});
}

json::value Server::initialize(const json::value& parameters) {
  client_ = parameters;
  limits_ = limits_from(member(parameters, {"initializationOptions"}));
  phase_ = Phase::running;
  // The parser learns as it goes, and reading the prelude teaches it most of the language.
  library_entries();
  return json::object{{"capabilities", capabilities()},
                      {"serverInfo", json::object{{"name", "polymat"}, {"version", POLYMAT_VERSION}}}};
}

void Server::take_note(const std::string& method, const json::value& parameters) {
  if (method == "exit") exit_status_ = status_at_end_of_input();
  if (phase_ != Phase::running) return;
  if (method == "textDocument/didOpen") documents_.open(parameters.at("textDocument"));
  if (method == "textDocument/didChange") documents_.change(parameters);
  if (method == "workspace/didChangeWatchedFiles") documents_.invalidate("");
  if (method == "textDocument/didClose") {
    const std::string uri = text_of(parameters.at("textDocument").at("uri"));
    documents_.close(uri);
    send_diagnostics(uri, nullptr, {});
  }
}

void Server::send(json::object message) {
  message["jsonrpc"] = "2.0";
  // A file's name may be no UTF-8, which Source mends.
  write_(framed(Source("", json::serialize(message)).text()));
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
    if (!std::exchange(document.needs_publishing, false)) continue;
    const std::vector<Diagnostic>& found = documents_.analysis(document).errors;
    json::array list;
    for (std::size_t i = 0; i < std::min(found.size(), most_diagnostics); ++i) list.emplace_back(encode(found[i]));
    for (const Diagnostic& met : document.results.errors) {
      const auto is_same = [&](const Diagnostic& error) {
        return error.span.begin <= met.span.end && met.span.begin <= error.span.end;
      };
      if (list.size() >= most_diagnostics || std::any_of(found.begin(), found.end(), is_same)) continue;
      constexpr int information = 3;
      json::object item = encode(met);
      // The editor's limits are not those of a real run.
      if (met.is_limit) item["severity"] = information;
      list.emplace_back(std::move(item));
    }
    send_diagnostics(document.uri, document.version, std::move(list));
  }
}

bool Server::has_waiting_evaluation() {
  const auto is_waiting = [](const auto& entry) { return entry.second.needs_evaluation; };
  return limits_ && evaluation_files().size() < most_evaluations_at_once &&
         std::any_of(documents_.all().begin(), documents_.all().end(), is_waiting);
}

void Server::start_evaluations() {
  for (auto& [path, document] : documents_.all()) {
    if (!limits_ || !has_waiting_evaluation() || !std::exchange(document.needs_evaluation, false)) continue;
    try {
      document.evaluation =
          std::make_unique<Evaluation>(documents_.analysis(document).program, documents_.reader(), *limits_);
    } catch (const std::system_error&) {
      continue;
    }
  }
}

std::vector<int> Server::evaluation_files() {
  std::vector<int> files;
  for (const auto& [path, document] : documents_.all()) {
    if (document.evaluation) files.push_back(document.evaluation->file());
  }
  return files;
}

void Server::collect(int file) {
  for (auto& [path, document] : documents_.all()) {
    if (!document.evaluation || document.evaluation->file() != file) continue;
    const std::size_t errors_before = document.results.errors.size();
    if (!document.evaluation->collect(document.results)) document.evaluation.reset();
    document.needs_publishing = document.needs_publishing || document.results.errors.size() > errors_before;
    has_news_ = true;
  }
}

void Server::announce_results() {
  if (std::exchange(has_news_, false) &&
      member(client_, {"capabilities", "workspace", "inlayHint", "refreshSupport"}) == true) {
    send({{"id", ++requests_sent_}, {"method", "workspace/inlayHint/refresh"}});
  }
}

}  // namespace polymat::lsp
