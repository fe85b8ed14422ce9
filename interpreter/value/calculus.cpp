#include "value/calculus.hpp"

#include <fmt/format.h>
#include <ginac/ginac.h>

#include "base/errors.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"
#include "value/maps.hpp"
#include "value/operators.hpp"

namespace polymat {
namespace {

/// Carries polynomials to GiNaC and expressions back. GiNaC works over QQ, so residues travel as integers, and come
/// back through QQ, where the divisions that its formulas make have cancelled.
class Symbolic {
 public:
  explicit Symbolic(const Ring& ring) : ring_(ring), over_rationals_(Field::rationals(), ring.names()) {
    for (std::size_t i = 0; i < ring.names().size(); ++i) {
      known_.emplace(symbols_.emplace_back(), Polynomial::variable(over_rationals_, i));
    }
  }

  const GiNaC::symbol& symbol(std::size_t variable) const { return symbols_[variable]; }

  GiNaC::ex raise(const Polynomial& p) const {
    if (!p.ring().field().is_prime_field()) {
      const auto [numerator, denominator] = flatten(p, over_rationals_);
      return raise(numerator) / raise(denominator);
    }
    GiNaC::exvector terms;
    for (const auto& [monomial, coefficient] : p.terms()) {
      GiNaC::ex term = Number::parse(coefficient.to_string()).exact();
      for (std::size_t i = 0; i < monomial.size(); ++i) term *= GiNaC::pow(symbols_[i], monomial[i]);
      terms.push_back(term);
    }
    return GiNaC::add(terms);
  }

  Value lower(const GiNaC::ex& expression) { return transfer(evaluate(expression), ring_); }

 private:
  Value evaluate(const GiNaC::ex& expression) {
    if (GiNaC::is_a<GiNaC::numeric>(expression))
      return Number(GiNaC::ex_to<GiNaC::numeric>(expression)).in(over_rationals_);
    if (const auto known = known_.find(expression); known != known_.end()) return known->second;
    Value value = evaluate(expression.op(0));
    if (GiNaC::is_a<GiNaC::power>(expression)) {
      Context context;
      value = *polymat::raise(value, GiNaC::ex_to<GiNaC::numeric>(expression.op(1)).to_long(), context);
    } else {
      const Operator operation = GiNaC::is_a<GiNaC::add>(expression) ? Operator::plus : Operator::times;
      for (std::size_t i = 1; i < expression.nops(); ++i)
        value = *arithmetic(operation, value, evaluate(expression.op(i)));
    }
    return known_.emplace(expression, value).first->second;
  }

  Ring ring_;
  Ring over_rationals_;
  std::vector<GiNaC::symbol> symbols_;
  /// GiNaC shares subexpressions, and so must their evaluation.
  std::map<GiNaC::ex, Value, GiNaC::ex_is_less> known_;
};

}  // namespace

Value differentiate(const Fraction& f, std::size_t variable) {
  if (f.denominator.is_one() && variable < f.numerator.ring().variable_count())
    return derivative(f.numerator, variable);
  Symbolic symbolic(f.numerator.ring());
  const auto [above, below] = without_negative_powers(f);
  return symbolic.lower((symbolic.raise(above) / symbolic.raise(below)).diff(symbolic.symbol(variable)));
}

Value series(const Fraction& f, std::size_t variable, const Polynomial& point, long order, Context& context) {
  constexpr long highest_order = 1000;
  if (order > highest_order) throw LimitError(fmt::format("a series has order at most {}", highest_order));
  if (point.degree(variable) > 0) throw MathError("the point of a series cannot hold its variable");
  const Ring& ring = point.ring();
  const Polynomial z = Polynomial::variable(ring, variable);
  const auto [above, below] = without_negative_powers(f);
  const auto [numerator, denominator] =
      without_negative_powers(Fraction{substitute(above, variable, z + point), substitute(below, variable, z + point)});
  // The pole is removed here, since its order depends on the field.
  const auto pole = static_cast<unsigned long>(lowest_exponents(denominator)[variable]);
  context.assume_nonzero(denominator.coefficient_of(variable, pole));
  const auto terms = static_cast<int>(std::max(order + static_cast<long>(pole), 0L));

  Symbolic symbolic(ring);
  const GiNaC::ex regular = symbolic.raise(numerator) / symbolic.raise(denominator / power(z, pole));
  const GiNaC::ex expansion = regular.series(symbolic.symbol(variable) == 0, std::max(terms, 1));
  Value total = Polynomial(ring);
  for (int k = terms - 1; k >= 0; --k) {
    total = *arithmetic(Operator::plus, *arithmetic(Operator::times, total, z - point),
                        symbolic.lower(expansion.coeff(symbolic.symbol(variable), k)));
  }
  return *arithmetic(Operator::over, total, power(z - point, pole));
}

}  // namespace polymat
