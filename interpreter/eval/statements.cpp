#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "builtins/prelude.hpp"
#include "commands/wording.hpp"
#include "eval/evaluator.hpp"
#include "formats/text.hpp"
#include "linear/assumptions.hpp"

namespace polymat {

void Interpreter::run(const ProgramPtr& program, const Node& statement) {
  Frame frame{*this, program};
  context_.observer = hooks_.observe;
  context_.threads = hooks_.threads;
  importing_ = {program->source->name()};
  steps_.clear();
  remarks_.clear();
  context_.take_assumptions();
  try {
    Executor(frame).execute(statement);
    workspace_.commit();
  } catch (ScriptError& error) {
    workspace_.undo();
    if (!error.diagnostic().source) error.diagnostic().source = program->source;
    throw;
  } catch (...) {
    workspace_.undo();
    throw;
  }
}

std::optional<Value> Executor::execute(const Node& statement) {
  return located(statement.span, [&] { return dispatch(statement); });
}

std::optional<Value> Executor::dispatch(const Node& statement) {
  switch (statement.kind) {
    case NodeKind::block:
      for (const Node& part : statement.children) {
        if (auto returned = execute(part)) return returned;
      }
      break;
    case NodeKind::conditional:
      return conditional(statement);
    case NodeKind::for_loop:
    case NodeKind::while_loop:
      return loop(statement);
    case NodeKind::return_value:
      return evaluator_.evaluate(statement[0]);
    case NodeKind::ring:
      if (const auto remark = declare_ring(statement, evaluator_, interpreter_.workspace_);
          remark && interpreter_.hooks_.print)
        interpreter_.hooks_.print({*frame_.program->source, statement.span, {Value()}, 0, {}, {}, {*remark}, true});
      break;
    case NodeKind::import:
      import(statement);
      break;
    case NodeKind::function:
      bind(statement[0], Function{nullptr, frame_.program, &statement});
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

std::optional<Value> Executor::conditional(const Node& statement) {
  for (std::size_t i = 0; i < statement.size(); i += 2) {
    if (i + 1 == statement.size()) return execute(statement[i]);
    if (evaluator_.truth(statement[i])) return execute(statement[i + 1]);
  }
  return std::nullopt;
}

std::optional<Value> Executor::loop(const Node& statement) {
  if (statement.kind == NodeKind::while_loop) {
    while (evaluator_.truth(statement[0])) {
      if (auto returned = execute(statement[1])) return returned;
    }
    return std::nullopt;
  }
  const Value elements = evaluator_.list(statement[1]);
  for (std::size_t k = 0; k < elements.size(); ++k) {
    bind(statement[0], elements.part(k));
    if (auto returned = execute(statement[2])) return returned;
  }
  return std::nullopt;
}

void Executor::bind(const Node& name, Value value) {
  if (frame_.in_function) {
    frame_.locals.insert_or_assign(name.text, std::move(value));
    return;
  }
  if (interpreter_.workspace_.ring().find_name(name.text)) throw ScriptError(assigning_to_variable(name));
  interpreter_.workspace_.bind(name.text, std::move(value));
}

void Executor::assign(const Node& statement) {
  const Node& target = statement[0];
  const Value value = evaluator_.evaluate(statement[1]);
  if (value.is_nothing()) throw ScriptError(statement[1].span, "this returns no value");
  if (target.kind == NodeKind::name) {
    bind(target, value);
  } else {
    bind(target[0], evaluator_.with_part(target, evaluator_.evaluate(target[0]), value));
  }
}

void Executor::print(const Node& statement) {
  const auto start = std::chrono::steady_clock::now();
  List values;
  for (const Node& part : statement.children) values.push_back(evaluator_.evaluate(part));
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::erase_if(values, std::mem_fn(&Value::is_nothing));
  if (values.empty()) return;
  Assumptions assumed = interpreter_.context_.take_assumptions();
  if (values.front().is<Fields>() && values.front().get<Fields>()->find("assumes") != nullptr) assumed.clear();
  std::vector<std::string> remarks = std::exchange(interpreter_.remarks_, {});
  for (const Polynomial& prime : unguarded_primes(assumed)) remarks.push_back(remark_on_prime(prime));
  Workspace& workspace = interpreter_.workspace_;
  const bool is_answer = statement.kind == NodeKind::shown && !frame_.in_function && !workspace.ring().find_name("ans");
  if (is_answer) workspace.bind("ans", values.front());
  const Output output{*frame_.program->source,
                      statement.span,
                      std::move(values),
                      elapsed.count(),
                      std::exchange(interpreter_.steps_, {}),
                      excluded_values(assumed, interpreter_.context_),
                      std::move(remarks),
                      !is_answer};
  if (interpreter_.hooks_.print) interpreter_.hooks_.print(output);
}

void Executor::check(const Node& statement) {
  if (evaluator_.truth(statement[0])) return;
  std::string message = "assertion failed";
  if (statement.size() == 2) {
    const std::string reason = abbreviated(one_line(evaluator_.evaluate(statement[1])), 300);
    message = is_prelude(*frame_.program) ? reason : message + ": " + reason;
  }
  throw ScriptError(statement[0].span, message);
}

void Executor::import(const Node& statement) {
  constexpr std::size_t deepest = 100;
  const std::string path = resolve_path(*frame_.program->source, statement[0].text);
  Frame frame{interpreter_, parse(located(statement[0].span, [&] { return interpreter_.hooks_.read(path); }))};
  std::vector<std::string>& importing = interpreter_.importing_;
  if (std::any_of(importing.begin(), importing.end(),
                  [&](const std::string& other) { return is_same_file(path, other); })) {
    throw ScriptError(import_cycle(statement[0].span, path));
  }
  if (importing.size() > deepest) throw LimitError(fmt::format("imports nest at most {} deep", deepest));
  importing.push_back(path);
  try {
    if (!frame.program->errors.empty()) throw ScriptError(frame.program->errors.front());
    for (const Node& part : frame.program->statements) Executor(frame).execute(part);
  } catch (ScriptError& error) {
    if (!error.diagnostic().source) error.diagnostic().source = frame.program->source;
    throw;
  }
  importing.pop_back();
}

}  // namespace polymat
