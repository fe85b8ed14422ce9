#include "session/session.hpp"

#include "base/errors.hpp"
#include "habits/advice.hpp"
#include "host/supervisor.hpp"

namespace polymat {
namespace {

Hooks hooks_for(const Session::Settings& settings) {
  Hooks hooks = settings.hooks;
  if (!settings.limits) return hooks;
  hooks.observe = [follow = hooks.observe](const Progress& progress) {
    Watchdog::observe(progress);
    if (follow) follow(progress);
  };
  return hooks;
}

}  // namespace

Session::Session(Settings settings) : settings_(std::move(settings)), interpreter_(hooks_for(settings_)) {}

std::optional<Diagnostic> Session::run(const SourcePtr& source, Leaves leaves) {
  Watchdog::forget_interrupt();
  watch(source, {});
  const ProgramPtr program = parse(source);
  std::optional<Diagnostic> error;
  if (!program->errors.empty()) error = with_advice(program->errors.front());
  for (std::size_t i = 0; !error && i < program->statements.size(); ++i) {
    const Node& statement = program->statements[i];
    const bool is_kept = leaves == Leaves::all || (leaves == Leaves::bindings && statement.kind != NodeKind::shown);
    error = is_kept ? run(program, statement) : run_and_undo(program, statement);
  }
  watchdog_.reset();
  return error;
}

std::optional<Diagnostic> Session::run(const ProgramPtr& program, const Node& statement) {
  try {
    if (settings_.is_interactive) {
      run_with_checkpoint(program, statement);
    } else {
      watch(program->source, statement.span);
      interpreter_.run(program, statement);
    }
  } catch (const ScriptError& error) {
    return with_advice(error.diagnostic());
  }
  return std::nullopt;
}

std::optional<Diagnostic> Session::run_and_undo(const ProgramPtr& program, const Node& statement) {
  std::pair before(workspace(), transcript_);
  auto error = run(program, statement);
  std::tie(workspace(), transcript_) = std::move(before);
  return error;
}

// One watchdog serves all statements. A new one would restart the timer, and quick statements would never be checked.
void Session::watch(const SourcePtr& source, Span span) {
  if (!settings_.limits || settings_.is_interactive) return;
  if (!watchdog_) watchdog_.emplace(*settings_.limits, settings_.shows_progress, settings_.last_words);
  watchdog_->watch(source, span);
}

void Session::run_with_checkpoint(const ProgramPtr& program, const Node& statement) {
  const auto stopped = [&](const std::string& reason) {
    return ScriptError({.span = statement.span, .message = reason, .is_limit = true, .source = program->source});
  };
  const auto last_words = with_checkpoint([&](int file) {
    Watchdog watchdog(settings_.limits.value(), settings_.shows_progress, {{file, &Diagnostic::message}});
    watchdog.watch(program->source, statement.span);
    // A short statement might never look for an interrupt itself.
    try {
      Watchdog::observe({});
    } catch (const LimitError& stop) {
      throw stopped(stop.what());
    }
    interpreter_.run(program, statement);
  });
  if (last_words) throw stopped(*last_words);
  transcript_.add(*program->source, statement);
}

Completions Session::complete(std::string_view line) const {
  return completions(line, ".", [&](const std::vector<std::string>& owners) { return members_of(owners); });
}

std::vector<Suggestion> Session::members_of(const std::vector<std::string>& owners) const {
  std::vector<Suggestion> items;
  if (owners.empty()) {
    for (const std::string& name : workspace().ring().names()) items.push_back({name, Suggestion::Kind::binding});
    for (const auto& entry : workspace().bindings()) items.push_back({entry.first, Suggestion::Kind::binding});
    return items;
  }
  const Value* value = workspace().find(owners.front());
  const auto has_fields = [&] { return value != nullptr && value->fields() != nullptr; };
  for (std::size_t i = 1; i < owners.size(); ++i) value = has_fields() ? value->fields()->find(owners[i]) : nullptr;
  if (!has_fields()) return items;
  for (const std::string& name : value->fields()->names) items.push_back({name, Suggestion::Kind::field});
  return items;
}

}  // namespace polymat
