// What values rest on. It flows through expressions and names, and from a condition to all that it could change.

#include <algorithm>

#include "eval/evaluator.hpp"
#include "ring/substitution.hpp"
#include "value/typed.hpp"

namespace polymat {
namespace {

void for_each_statement(const Node& statement, const std::function<void(const Node&)>& visit) {
  visit(statement);
  constexpr std::array nesting{NodeKind::block, NodeKind::conditional, NodeKind::for_loop, NodeKind::while_loop};
  if (std::ranges::count(nesting, statement.kind) == 0) return;
  for (const Node& part : statement.children) for_each_statement(part, visit);
}

}  // namespace

Premises Evaluator::take_premises() {
  Premises all = std::exchange(interpreter_.premises_, {});
  all += Premises(context_.take_assumptions());
  return all;
}

bool Evaluator::guard(const Node& condition) {
  bool holds = false;
  guards_ += traced([&] { holds = truth(condition); });
  return holds;
}

// A branch that was not taken counts too: for other values of the parameters, it would have assigned or returned.
void Evaluator::end_guards(const Node& statement, const Premises& outer) {
  if (guards_ == outer) return;
  bool may_return = false;
  for_each_statement(statement, [&](const Node& inner) {
    may_return = may_return || inner.kind == NodeKind::return_value;
    if (inner.kind != NodeKind::assignment && inner.kind != NodeKind::function) return;
    const Node& name = inner[0].kind == NodeKind::index ? inner[0][0] : inner[0];
    if (const Value* value = find_binding(name.text)) bind(name, *value, premises_of(name.text));
  });
  if (!may_return) guards_ = outer;
}

Premises Evaluator::premises_of(const std::string& name) const {
  if (!locals_.contains(name)) return workspace_.premises_of(name);
  const Premises* found = value_for(name, local_premises_);
  return found != nullptr ? *found : Premises();
}

void Evaluator::rely_on(const Value& value) {
  if (const auto* result = value.typed<Result>())
    interpreter_.premises_ += Premises({.conditions = result->conditions});
}

Value Evaluator::resting_on(const std::vector<Premises>& given, const Value& value) {
  Premises all;
  for (const Premises& premises : given) all += premises;
  interpreter_.premises_ += all;
  if (all.empty() || value.typed<Result>() == nullptr) return value;
  Result result = *value.typed<Result>();
  const Ring& ring = result.question.ring();
  Conditions inherited;
  for (const Polynomial& p : all.spelled(context_).conditions.nonzero) {
    if (p.is_constant() && p.ring().field() == ring.field()) inherited.nonzero.push_back(transfer(p, ring));
  }
  result.conditions += inherited;
  return value_of(std::move(result)).moved_to(*value.ring());
}

}  // namespace polymat
