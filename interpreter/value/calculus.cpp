#include "value/calculus.hpp"

#include <ginac/ginac.h>

#include "base/errors.hpp"
#include "ring/laurent.hpp"
#include "ring/size_limits.hpp"
#include "ring/substitution.hpp"
#include "ring/terms.hpp"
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
    const Value value =
        GiNaC::is_a<GiNaC::power>(expression) ? raised(expression) : combined(expression, 0, expression.nops());
    return known_.emplace(expression, value).first->second;
  }

  Value raised(const GiNaC::ex& power) {
    Context context;
    return *polymat::raise(evaluate(power.op(0)), GiNaC::ex_to<GiNaC::numeric>(power.op(1)).to_long(), context);
  }

  /// Some operands of a sum or a product. Halving keeps a long sum from taking quadratic time.
  Value combined(const GiNaC::ex& expression, std::size_t first, std::size_t end) {
    if (first + 1 == end) return evaluate(expression.op(first));
    const std::size_t middle = (first + end) / 2;
    const Operator operation = GiNaC::is_a<GiNaC::add>(expression) ? Operator::plus : Operator::times;
    return *arithmetic(operation, combined(expression, first, middle), combined(expression, middle, end));
  }

  Ring ring_;
  Ring over_rationals_;
  std::vector<GiNaC::symbol> symbols_;
  /// GiNaC shares subexpressions, and so must their evaluation.
  std::map<GiNaC::ex, Value, GiNaC::ex_is_less> known_;
};

/// N / D below a power of D's one variable. Each of Newton's steps doubles the terms of 1 / D that are right.
Polynomial series_by_newton(const Polynomial& N, const Polynomial& D, std::size_t variable, unsigned long terms,
                            Context& context) {
  const Ring& ring = N.ring();
  const auto product_below = [&](const Polynomial& a, const Polynomial& b, unsigned long order) {
    context.spend(order * (a.height() + b.height()));
    const Polynomial end = power(Polynomial::variable(ring, variable), order);
    return divide(divide(a, end).remainder * b, end).remainder;
  };
  Polynomial inverse = Polynomial(ring, 1) / D.coefficient_of(variable, 0);
  for (unsigned long known = 1; known < terms;) {
    known = std::min(2 * known, terms);
    inverse = product_below(Polynomial(ring, 2) - product_below(D, inverse, known), inverse, known);
  }
  return product_below(N, inverse, terms);
}

/// The first terms of N / D, as a power series in a variable, of which D is no multiple.
// With d as the term of D that is free of z, the coefficient of z^k is c[k] / d^(k + 1), and the c[k] are polynomials.
Fraction power_series(const Polynomial& N, const Polynomial& D, std::size_t variable, unsigned long terms,
                      Context& context) {
  const Ring& ring = N.ring();
  std::vector<PowerPart> steps = by_powers_of(D, variable);
  const Polynomial d = steps.back().coefficient;
  std::erase_if(steps, [&](const PowerPart& step) { return step.exponent == 0 || step.exponent >= terms; });
  constexpr std::size_t few_steps = 64;
  const bool has_room = 2 * terms <= static_cast<unsigned long>(Polynomial::max_degree);
  if (steps.size() > few_steps && has_room && Matrix::from_row(ring, {N, D}).variables().size() == 1 &&
      ring.field().parameters.empty()) {
    const auto plain = [&](const Polynomial& p) { return transfer(p, ring.polynomials()); };
    return {transfer(series_by_newton(plain(N), plain(D), variable, terms, context), ring), Polynomial(ring, 1)};
  }
  for (auto& [k, coefficient] : steps) coefficient = -coefficient * power(d, k - 1);
  Polynomials c(terms, Polynomial(ring));
  for (const auto& [k, coefficient] : by_powers_of(N, variable)) {
    if (k < terms) c[k] = coefficient * power(d, k);
  }
  for (unsigned long k = 0; k < terms; ++k) {
    Polynomials weights{Polynomial(ring, 1)};
    Polynomials earlier{c[k]};
    for (const auto& [j, weight] : steps) {
      if (j > k) continue;
      context.spend(product_work(weight, c[k - j]));
      weights.push_back(weight);
      earlier.push_back(c[k - j]);
    }
    c[k] = dot(ring, weights, earlier);
  }
  Polynomial below(ring, 1);
  for (unsigned long k = terms; k-- > 0; below = below * d)
    c[k] = c[k] * below * power(Polynomial::variable(ring, variable), k);
  return {sum(ring, std::move(c)), below};
}

}  // namespace

Value differentiate(const Fraction& f, std::size_t variable) {
  if (f.denominator.is_one() && variable < f.numerator.ring().variable_count())
    return derivative(f.numerator, variable);
  Symbolic symbolic(f.numerator.ring());
  const auto [above, below] = without_negative_powers(f);
  return symbolic.lower((symbolic.raise(above) / symbolic.raise(below)).diff(symbolic.symbol(variable)));
}

Value series(const Fraction& f, std::size_t variable, const Polynomial& point, long order, Context& context) {
  require_degree(static_cast<double>(order));
  if (point.degree(variable) > 0) throw MathError("the point of a series cannot hold its variable");
  const Ring& ring = point.ring();
  const Polynomial z = Polynomial::variable(ring, variable);
  const auto at = [&](const Fraction& g, const Polynomial& place) {
    if (place == z) return g;
    return Fraction{substitute(g.numerator, variable, place), substitute(g.denominator, variable, place)};
  };
  const auto [numerator, denominator] = without_negative_powers(at(without_negative_powers(f), z + point));
  // The pole is removed here, since its order depends on the field.
  const auto pole = static_cast<unsigned long>(lowest_exponents(denominator)[variable]);
  context.assume_nonzero(denominator.coefficient_of(variable, pole));
  const auto terms = static_cast<unsigned long>(std::max(order + static_cast<long>(pole), 0L));
  const auto [above, below] = power_series(numerator, denominator / power(z, pole), variable, terms, context);
  return at({above, below * power(z, pole)}, z - point);
}

}  // namespace polymat
