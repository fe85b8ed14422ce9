#include "session/session.hpp"

#include "habits/advice.hpp"

namespace polymat {
namespace {

Hooks hooks_for(const Session::Settings& settings) {
  Hooks hooks = settings.hooks;
  if (!settings.guard) return hooks;
  hooks.guard = settings.guard.get();
  hooks.observe = [guard = hooks.guard, follow = hooks.observe](const Progress& progress) {
    guard->observe(progress);
    if (follow) follow(progress);
  };
  return hooks;
}

}  // namespace

Session::Session(Settings settings)
    : files_(settings.hooks.files),
      keeps_transcript_(settings.keeps_transcript),
      interpreter_(hooks_for(settings)),
      guard_(std::move(settings.guard)) {}

std::optional<Diagnostic> Session::run(const SourcePtr& source, Leaves leaves) {
  if (guard_) guard_->begin_script(source);
  const ProgramPtr program = parse(source);
  std::optional<Diagnostic> error;
  if (!program->errors.empty()) error = with_advice(program->errors.front());
  for (std::size_t i = 0; !error && i < program->statements.size(); ++i) {
    const Node& statement = program->statements[i];
    const bool is_kept = leaves == Leaves::all || (leaves == Leaves::bindings && statement.kind != NodeKind::shown);
    error = is_kept ? run(program, statement) : run_and_undo(program, statement);
  }
  if (guard_) guard_->end_script();
  return error;
}

std::optional<Diagnostic> Session::run(const ProgramPtr& program, const Node& statement) {
  const auto work = [&] { interpreter_.run(program, statement); };
  try {
    guard_ ? guard_->run(program->source, statement.span, work) : work();
  } catch (const ScriptError& error) {
    return with_advice(error.diagnostic());
  }
  if (keeps_transcript_) transcript_.add(*program->source, statement, *files_);
  return std::nullopt;
}

std::optional<Diagnostic> Session::run_and_undo(const ProgramPtr& program, const Node& statement) {
  std::pair before(workspace(), transcript_);
  auto error = run(program, statement);
  std::tie(workspace(), transcript_) = std::move(before);
  return error;
}

Completions Session::complete(std::string_view line) const {
  return completions(line, *files_, ".", [&](const std::vector<std::string>& owners) { return members_of(owners); });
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
