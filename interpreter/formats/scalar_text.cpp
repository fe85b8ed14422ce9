#include "formats/scalar_text.hpp"

#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// The least multiplier that leaves p with no denominator, in the parameters or in its numbers.
Polynomial inner_denominator(const Polynomial& p) {
  if (p.is_zero() || p.ring().field().is_finite()) return Polynomial(p.ring(), 1);
  const Polynomial in_parameters = p.denominator() / p.denominator().rational_content();
  const Number content = Number::parse((p * in_parameters).rational_content().to_string());
  return in_parameters * content.denominator().in(p.ring());
}

/// The unit's denominator must be free of parameters.
Factored with_unit_factored(const Polynomial& unit, const std::vector<PrimePower>& powers) {
  if (!unit.holds_parameters()) return {unit, powers};
  const Polynomial constant = laurent_terms(unit).front().coefficient;
  Factored all = factor(transfer(constant, ring_of_parameters(unit.ring())));
  if (!powers.empty() || !unit.is_constant()) all.unit = transfer(all.unit, unit.ring()) * (unit / constant);
  all.powers.insert(all.powers.end(), powers.begin(), powers.end());
  return all;
}

}  // namespace

std::string scalar_text(const Value& scalar, const Notation& notation, Brackets brackets) {
  if (const auto* number = scalar.get<Number>()) return notation.number(number->to_string());
  if (const auto* p = scalar.get<Polynomial>()) return formula_of(*p, notation, brackets).text;
  const auto [numerator, denominator] = without_negative_powers(*scalar.get<Fraction>());
  const Polynomial scale = inner_denominator(numerator);
  const Formula top = formula_of(numerator * scale, notation, brackets);
  return quotient_of(top, formula_of(denominator * scale, notation, brackets), notation).text;
}

std::string factored_text(const Factored& above, const Factored& below, const Notation& notation) {
  const Polynomial constant = laurent_terms(below.unit).front().coefficient;
  const Polynomial unit = above.unit / constant;
  const Polynomial monomial = below.unit / constant;
  const Polynomial scale = inner_denominator(unit);
  if (below.powers.empty() && monomial.is_one() && !scale.holds_parameters())
    return formula_of(with_unit_factored(unit, above.powers), notation).text;
  const Formula top = formula_of(with_unit_factored(unit * scale, above.powers), notation);
  return quotient_of(top, formula_of(with_unit_factored(monomial * scale, below.powers), notation), notation).text;
}

std::string bracketed(const std::string& text, std::string_view operators) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (i > 0 && depth == 0 && operators.find(text[i]) != std::string::npos) return "(" + text + ")";
  }
  return text;
}

std::string text_in_factors(const Polynomial& p, const Notation& notation) {
  const bool is_in_parameters = p.is_constant() && p.holds_parameters() && p.denominator().is_one();
  return factored_if_quick(is_in_parameters ? transfer(p, ring_of_parameters(p.ring())) : p, notation);
}

Ring ring_of_parameters(const Ring& ring) {
  Field field = ring.field();
  std::vector<std::string> parameters = std::exchange(field.parameters, {});
  return {field, std::move(parameters)};
}

}  // namespace polymat
