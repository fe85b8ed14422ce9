// Products that are written without '*', and the terms of long polynomials.

#include "analysis/shared_rules.hpp"
#include "builtins/prelude.hpp"
#include "eval/evaluator.hpp"
#include "value/operators.hpp"

namespace polymat {

bool Evaluator::is_implied_product(const Node& node) const {
  const bool is_call = node.kind == NodeKind::call && may_be_product(source(), node);
  if (!is_call && node.kind != NodeKind::name) return false;
  const Node& word = is_call ? node[0] : node;
  const bool is_variable =
      workspace_.ring().find_name(word.text) || (!workspace_.ring_is_declared() && looks_like_variable(word.text));
  if ((is_variable && !is_call) || find_binding(word.text) != nullptr || find_function(word.text)) return false;
  return is_variable || !glued_variables(word, workspace_.declared_names()).empty();
}

Value Evaluator::implied_product(const Node& node, long exponent) {
  const bool is_call = node.kind == NodeKind::call;
  const Node& word = is_call ? node[0] : node;
  List factors;
  if (is_call) factors.push_back(evaluate(node[1]));
  std::vector<std::string> names;
  if (!workspace_.ring().find_name(word.text)) names = glued_variables(word, workspace_.declared_names());
  // Without a ring, the f of f(x) is a variable only if it has been used as one.
  if (names.empty() && !workspace_.ring().find_name(word.text))
    throw ScriptError(unknown_function(word, similar_name(word.text, known_names(true))));
  if (names.empty()) names = {word.text};
  for (auto part = names.rbegin(); part != names.rend(); ++part)
    factors.push_back(name({.kind = NodeKind::name, .span = word.span, .text = *part}));
  settle(factors);
  if (!std::ranges::all_of(factors, &Value::is_scalar))
    throw ScriptError(node.span, "only scalars multiply without a '*' here");
  Value product = *raise(factors.front(), exponent, context_);
  for (std::size_t i = 1; i < factors.size(); ++i) product = *arithmetic(Operator::times, factors[i], product);
  return product;
}

std::optional<Polynomial> Evaluator::plain_term(const Node& node) const {
  constexpr long highest_exponent = 1000;
  constexpr std::size_t most_factors = 100;
  if (node.size() > most_factors || !locals_.empty()) return std::nullopt;
  const Ring& ring = workspace_.ring();
  const auto coefficient = small_integer(node[0]);
  Exponents exponents(ring.variable_count());
  for (std::size_t i = coefficient ? 1 : 0; i < node.size(); ++i) {
    const bool is_raised = node[i].kind == NodeKind::power;
    const Node& base = is_raised ? node[i][0] : node[i];
    const auto variable = base.kind == NodeKind::name ? ring.find_variable(base.text) : std::nullopt;
    const auto exponent = is_raised ? small_integer(node[i][1]) : 1;
    const bool is_factor = i == 0 || node[i].operation == Operator::times;
    if (!variable || !is_factor || !exponent || *exponent < 0 || *exponent > highest_exponent) return std::nullopt;
    exponents[*variable] += static_cast<unsigned long>(*exponent);
  }
  return Polynomial::monomial(ring, exponents, coefficient.value_or(1));
}

}  // namespace polymat
