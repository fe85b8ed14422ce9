#include "applications/control/one_variable.hpp"

#include <fmt/format.h>

#include "algebra/assumptions.hpp"
#include "base/errors.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {

Polynomials parts_of(const MatrixFraction& P) {
  Polynomials parts = P.numerator.entries();
  parts.push_back(P.denominator);
  return parts;
}

void require_one_variable(const Ring& ring, const Polynomials& polynomials, std::string_view subject) {
  const Indices occurring = Matrix::from_row(ring, polynomials).variables();
  if (occurring.size() <= 1) return;
  throw MathError(fmt::format("{} needs one variable, but both {} and {} occur", subject,
                              ring.variables()[occurring[0]], ring.variables()[occurring[1]]));
}

void require_one_variable(const MatrixFraction& P, std::string_view subject) {
  require_one_variable(P.numerator.ring(), parts_of(P), subject);
}

void require_proper(const MatrixFraction& P, std::string_view rule) {
  const Matrix& A = P.numerator;
  for (std::size_t k = 0; k < A.entries().size(); ++k) {
    if (A.entries()[k].degree() <= P.denominator.degree()) continue;
    throw MathError(fmt::format("{}, but in row {}, column {} the numerator has a higher degree than the denominator",
                                rule, k / A.cols() + 1, k % A.cols() + 1));
  }
}

MatrixFraction at_reciprocal(const MatrixFraction& P) {
  const Ring& ring = P.numerator.ring();
  const Matrix parts = Matrix::from_row(ring, parts_of(P));
  if (parts.degree() <= 0) return P;
  const std::size_t variable = parts.variables().front();
  const Polynomial s = Polynomial::variable(ring, variable);
  const auto degree = static_cast<unsigned long>(parts.degree());
  const auto reversed = [&](const Polynomial& p) {
    Polynomials terms;
    for (const auto& [monomial, coefficient] : p.terms())
      terms.push_back(coefficient * power(s, degree - monomial[variable]));
    return sum(ring, terms);
  };
  return {P.numerator.map(reversed), reversed(P.denominator)};
}

MatrixFraction without_negative_powers(const MatrixFraction& P) {
  const Polynomial monomial = monomial_denominator(P.numerator.ring(), parts_of(P));
  return {monomial * P.numerator, monomial * P.denominator};
}

MatrixFraction over_polynomials(const MatrixFraction& P) {
  const Ring& ring = P.numerator.ring();
  const auto [above, below] = without_negative_powers(P);
  return {transfer(above, ring.polynomials()), transfer(below, ring.polynomials())};
}

Matrix polynomial_part(const MatrixFraction& P, Context& context) {
  return P.numerator.map([&](const Polynomial& p) {
    context.spend(product_work(p, P.denominator));
    return divide(p, P.denominator, context).quotient;
  });
}

}  // namespace polymat
