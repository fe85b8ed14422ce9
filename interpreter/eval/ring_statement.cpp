#include "base/text.hpp"
#include "eval/evaluator.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

Field finite_field(const Node& field, Evaluator& evaluator) {
  if (field.size() != 1) throw ScriptError(field.span, "GF takes one prime, as in GF(101)");
  const auto modulus = as_number(evaluator.evaluate(field[0]));
  if (!modulus || !modulus->is_integer() || modulus->compare(Number(0)) < 0)
    throw ScriptError(field[0].span, "the modulus must be a prime");
  if (modulus->compare(Number(2).power(64)) >= 0) throw ScriptError(field[0].span, "the modulus must be below 2^64");
  return located(field[0].span, [&] { return Field::modulo(std::stoull(modulus->to_string())); });
}

/// Without a minimal polynomial, the name is I.
Field number_field(const Node& name, const Node* minimal, Evaluator& evaluator, Workspace& workspace) {
  const Ring ring(Field::rationals(), {name.text});
  if (minimal == nullptr) return Field::with_root_of(power(Polynomial::variable(ring, 0), 2) + Polynomial(ring, 1));
  workspace.declare(ring);
  const Value value = evaluator.evaluate(*minimal);
  if (!value.is<Polynomial>()) throw ScriptError(wrong_kind(value.at(minimal->span), "a polynomial in " + name.text));
  return located(minimal->span, [&] { return Field::with_root_of(transfer(*value.get<Polynomial>(), ring)); });
}

Field declared_field(const Node& node, Evaluator& evaluator, Workspace& workspace) {
  if (node.text == "GF") return finite_field(node, evaluator);
  if (node.text != "QQ") throw ScriptError(unknown_coefficient_field(node));
  Field field;
  std::vector<std::string> parameters;
  for (std::size_t i = 0; i < node.size(); ++i) {
    const Node& name = node[i];
    if (name.kind != NodeKind::name) {
      throw ScriptError(name.span, "expected the name of a parameter or of an algebraic number",
                        "write a number field as in QQ(w: w^3 - 2)");
    }
    const Node* minimal = i + 1 < node.size() && node[i + 1].link == ':' ? &node[++i] : nullptr;
    if (minimal == nullptr && name.text != "I") {
      parameters.push_back(name.text);
    } else if (field.generator.empty()) {
      field = number_field(name, minimal, evaluator, workspace);
    } else {
      throw ScriptError(name.span, "a field takes one algebraic number",
                        "use one that generates both, such as their sum");
    }
  }
  field.parameters = parameters;
  return field;
}

}  // namespace

void declare_ring(const Node& statement, Evaluator& evaluator, Workspace& workspace) {
  std::vector<std::string> variables;
  for (const Node& name : statement[1].children) variables.push_back(name.text);
  MonomialOrder order = MonomialOrder::degrevlex;
  bool is_laurent = false;
  for (const Node& option : statement[2].children) {
    if (option.text == "laurent") {
      is_laurent = true;
    } else if (option.text == "lex" || option.text == "degrevlex") {
      order = option.text == "lex" ? MonomialOrder::lex : MonomialOrder::degrevlex;
    } else {
      throw ScriptError(option.span, "unknown word '" + abbreviated(option.text) + "'",
                        "a ring may end in degrevlex, lex or laurent");
    }
  }
  const Field field = declared_field(statement[0], evaluator, workspace);
  workspace.declare(is_laurent ? Ring::laurent(field, variables, order) : Ring(field, variables, order));
}

}  // namespace polymat
