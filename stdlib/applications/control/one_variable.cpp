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
