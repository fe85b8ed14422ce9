#include "eval/evaluator.hpp"
#include "ring/text.hpp"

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

Field declared_field(const Node& field, Evaluator& evaluator) {
  if (field.text == "GF") return finite_field(field, evaluator);
  if (field.text != "QQ") throw ScriptError(unknown_coefficient_field(field));
  if (field.size() > 0) throw ScriptError(field[0].span, "QQ takes no parameters", "make them variables of the ring");
  return Field::rationals();
}

}  // namespace

Ring declared_ring(const Node& statement, Evaluator& evaluator) {
  std::vector<std::string> variables;
  for (const Node& name : statement[1].children) variables.push_back(name.text);
  MonomialOrder order = MonomialOrder::degrevlex;
  for (const Node& option : statement[2].children) {
    if (option.text != "lex" && option.text != "degrevlex") {
      throw ScriptError(option.span, "unknown order '" + abbreviated(option.text) + "'",
                        "the orders are degrevlex and lex");
    }
    order = option.text == "lex" ? MonomialOrder::lex : MonomialOrder::degrevlex;
  }
  return {declared_field(statement[0], evaluator), variables, order};
}

}  // namespace polymat
