#include "fuzz/targets.hpp"

#include "analysis/analysis.hpp"
#include "base/errors.hpp"
#include "export/export.hpp"
#include "formats/diagnostics.hpp"
#include "formats/formatter.hpp"
#include "formats/json.hpp"
#include "formats/text.hpp"
#include "frontends/lsp/server.hpp"
#include "import/import.hpp"
#include "session/help.hpp"
#include "session/session.hpp"

namespace polymat {

namespace {

std::function<void(const Progress&)> short_patience() {
  return [calls = 0](const Progress&) mutable {
    if (++calls > 20) throw Cancelled();
  };
}

void require_sound_error(const Diagnostic& error) {
  to_text(error);
  check_exactly(!error.message.starts_with("internal error"), "no check fails");
  const Span replaced = error.replaced.value_or(error.span);
  check_exactly(replaced.begin <= replaced.end && replaced.end <= error.source->text().size(),
                "a fix lies in its text");
}

void fuzz_parser(std::string_view input) {
  const ProgramPtr program = parse(std::make_shared<Source>("fuzz", input));
  for (const Diagnostic& error : analyze(program, no_files).errors) require_sound_error(error);
  if (input.size() < 20) help_on(program->source->text(), Workspace(), {});
  if (!program->errors.empty()) return;
  const ProgramPtr again = parse(std::make_shared<Source>("fuzz", formatted(*program)));
  check_exactly(again->errors.empty() && again->statements.size() == program->statements.size(),
                "formatting keeps the statements");
  const auto print = [](const Output& output) { to_text(output, {.summarizes = true}); };
  Session session({{.print = print, .observe = short_patience(), .may_write = false}});
  if (const auto error = session.run(program->source)) require_sound_error(*error);
}

void fuzz_readers(std::string_view input) {
  const auto source = std::make_shared<Source>("fuzz", input);
  for (const auto format : {std::optional<Format>(), std::optional(static_cast<Format>(input.size() % format_count))}) {
    Workspace workspace;
    if (input.size() % 2 == 1) workspace.declare({Field::rationals(), {"x", "y", "z1", "alpha"}});
    Context context;
    context.observer = short_patience();
    std::optional<Value> value;
    try {
      value = read_value(source, format, workspace, context);
    } catch (const ScriptError& error) {
      require_sound_error(error.diagnostic());
    }
    if (!value || !value->is<Matrix>() || value->get<Matrix>()->entries().size() - 1 > 100) continue;
    Context patient;
    const Value back =
        read_value(std::make_shared<Source>("back", exported(*value, Format::json, "A")), {}, workspace, patient);
    check_exactly(*back.get<Matrix>() == *value->get<Matrix>(), "JSON reads back");
  }
}

/// The bytes go in as they are, in two parts, and then each line as a message of its own.
void fuzz_transport(std::string_view input) {
  const auto start = [](lsp::Server& server) {
    server.receive(lsp::framed(
        R"({"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {"capabilities": {"workspace": {"applyEdit": true}}}})"));
  };
  const auto ignore = [](const std::string&) {};
  lsp::Server raw(ignore);
  start(raw);
  raw.receive(input.substr(0, input.size() / 2));
  raw.receive(input.substr(input.size() / 2));
  lsp::Server by_lines(ignore);
  start(by_lines);
  for (std::size_t at = 0, end = 0; at < input.size(); at = end + 1) {
    end = std::min(input.find('\n', at), input.size());
    by_lines.receive(lsp::framed(std::string(input.substr(at, end - at))));
    by_lines.publish_diagnostics();
  }
}

}  // namespace

void run_fuzz_target(std::string_view name, std::string_view input) {
  static const std::map<std::string_view, void (*)(std::string_view)> targets{
      {"parser", fuzz_parser}, {"readers", fuzz_readers}, {"transport", fuzz_transport}};
  targets.at(name)(input);
}

}  // namespace polymat
