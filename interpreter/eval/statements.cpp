#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "builtins/prelude.hpp"
#include "eval/evaluator.hpp"
#include "formats/text.hpp"

namespace polymat {

void Interpreter::run(const ProgramPtr& program, const Node& statement) {
  context_.observer = hooks_.observe;
  context_.threads = hooks_.threads;
  context_.methods = hooks_.methods;
  importing_ = {program->source->name()};
  steps_.clear();
  remarks_.clear();
  context_.take_assumptions();
  premises_ = {};
  const std::uint64_t random_state = workspace_.random_state();
  try {
    workspace_.as_transaction([&] { Evaluator(*this, program).execute(statement); });
  } catch (ScriptError& error) {
    workspace_.random_state() = random_state;
    if (!error.diagnostic().source) error.diagnostic().source = program->source;
    throw;
  }
}

std::optional<Value> Evaluator::execute(const Node& statement) {
  return located(statement.span, [&] { return carry_out(statement); });
}

std::optional<Value> Evaluator::carry_out(const Node& statement) {
  switch (statement.kind) {
    case NodeKind::block:
      for (const Node& part : statement.children) {
        if (auto returned = execute(part)) return returned;
      }
      break;
    case NodeKind::conditional:
    case NodeKind::for_loop:
    case NodeKind::while_loop: {
      const Premises outer = guards_;
      auto returned = statement.kind == NodeKind::conditional ? conditional(statement) : loop(statement);
      end_guards(statement, outer);
      return returned;
    }
    case NodeKind::return_value:
      interpreter_.premises_ += guards_;
      return evaluate(statement[0]);
    case NodeKind::ring:
      if (const auto remark = declare_ring(statement, *this, workspace_); remark && interpreter_.hooks_.print)
        interpreter_.hooks_.print({source(), statement.span, {Value()}, 0, {}, {}, {*remark}, true});
      break;
    case NodeKind::import:
      import(statement);
      break;
    case NodeKind::function:
      bind(statement[0], Function{nullptr, program_, &statement});
      break;
    case NodeKind::assignment:
      assign(statement);
      break;
    case NodeKind::assertion:
      check(statement);
      break;
    case NodeKind::print:
    case NodeKind::shown:
      print(statement);
      break;
    default:
      throw ScriptError(statement.span, "this statement has a syntax error");
  }
  return std::nullopt;
}

std::optional<Value> Evaluator::conditional(const Node& statement) {
  for (std::size_t i = 0; i < statement.size(); i += 2) {
    if (i + 1 == statement.size()) return execute(statement[i]);
    if (guard(statement[i])) return execute(statement[i + 1]);
  }
  return std::nullopt;
}

std::optional<Value> Evaluator::loop(const Node& statement) {
  if (statement.kind == NodeKind::while_loop) {
    while (guard(statement[0])) {
      if (auto returned = execute(statement[1])) return returned;
    }
    return std::nullopt;
  }
  Value elements;
  guards_ += traced([&] { elements = list(statement[1]); });
  for (std::size_t k = 0; k < elements.size(); ++k) {
    bind(statement[0], elements.part(k));
    if (auto returned = execute(statement[2])) return returned;
  }
  return std::nullopt;
}

void Evaluator::bind(const Node& name, Value value, Premises premises) {
  premises += guards_;
  if (in_function_) {
    locals_.insert_or_assign(name.text, std::move(value));
    if (!premises.empty() || !local_premises_.empty()) local_premises_.insert_or_assign(name.text, premises);
    return;
  }
  if (workspace_.ring().find_name(name.text)) throw ScriptError(assigning_to_variable(name));
  workspace_.bind(name.text, std::move(value), premises);
}

void Evaluator::assign(const Node& statement) {
  const Node& target = statement[0];
  const bool is_whole = target.kind == NodeKind::name;
  Value value;
  const Premises premises = traced([&] {
    value = evaluate(statement[1]);
    if (value.is_nothing()) throw ScriptError(statement[1].span, "this returns no value");
    if (!is_whole) value = with_part(target, evaluate(target[0]), value);
  });
  bind(is_whole ? target : target[0], std::move(value), premises);
}

void Evaluator::print(const Node& statement) {
  const auto start = std::chrono::steady_clock::now();
  List values;
  Premises premises = traced([&] {
    for (const Node& part : statement.children) values.push_back(evaluate(part));
  });
  std::erase_if(values, std::mem_fn(&Value::is_nothing));
  if (values.empty()) return;
  premises += guards_;
  std::vector<Sentence> remarks;
  for (std::string& advice : std::exchange(interpreter_.remarks_, {}))
    remarks.emplace_back(Sentence::Piece{Sentence::Piece::Kind::words, std::move(advice)});
  Polynomials excluded = caveats(values, premises, remarks, context_);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const bool is_answer = statement.kind == NodeKind::shown && !in_function_ && !workspace_.ring().find_name("ans");
  if (is_answer) workspace_.bind("ans", values.front(), premises);
  const Output output{source(),
                      statement.span,
                      std::move(values),
                      elapsed.count(),
                      std::exchange(interpreter_.steps_, {}),
                      std::move(excluded),
                      std::move(remarks),
                      !is_answer};
  if (interpreter_.hooks_.print) interpreter_.hooks_.print(output);
}

void Evaluator::check(const Node& statement) {
  // A function returns only what its assertions allow.
  if (in_function_ ? guard(statement[0]) : truth(statement[0])) return;
  std::string message = "assertion failed";
  if (statement.size() == 2) {
    const std::string reason = abbreviated(one_line(evaluate(statement[1])), 300);
    message = is_prelude(*program_) ? reason : message + ": " + reason;
  }
  throw ScriptError(statement[0].span, message);
}

void Evaluator::import(const Node& statement) {
  constexpr std::size_t deepest = 100;
  const FileSystem& files = *interpreter_.hooks_.files;
  const std::string path = files.resolve(source(), statement[0].text);
  const ProgramPtr imported = parse(located(statement[0].span, [&] { return interpreter_.files_.read(path); }));
  std::vector<std::string>& importing = interpreter_.importing_;
  if (std::ranges::any_of(importing, std::bind_front(&FileSystem::is_same_file, &files, path)))
    throw ScriptError(import_cycle(statement[0].span, path));
  if (importing.size() > deepest) throw LimitError(fmt::format("imports nest at most {} deep", deepest));
  importing.push_back(path);
  try {
    if (!imported->errors.empty()) throw ScriptError(imported->errors.front());
    Evaluator inner(interpreter_, imported);
    inner.guards_ = guards_;
    for (const Node& part : imported->statements) inner.execute(part);
  } catch (ScriptError& error) {
    if (!error.diagnostic().source) error.diagnostic().source = imported->source;
    throw;
  }
  importing.pop_back();
}

}  // namespace polymat
