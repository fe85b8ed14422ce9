#include "algebra/algebraic_matrix.hpp"

#include "algebra/constant_relations.hpp"
#include "matrix/product.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// From the constant coefficient up.
Polynomial with_coefficients(const Ring& line, const Polynomials& coefficients) {
  Polynomial p(line);
  for (std::size_t k = coefficients.size(); k-- > 0;)
    p = p * Polynomial::variable(line, 0) + transfer(coefficients[k], line);
  return p;
}

}  // namespace

AlgebraicMatrix::AlgebraicMatrix(std::vector<Matrix> powers, const Polynomials& coefficients)
    : powers_(std::move(powers)),
      minimal_(with_coefficients(Ring(powers_.front().ring().field(), {}).with_auxiliary_variable(), coefficients)) {}

std::optional<AlgebraicMatrix> AlgebraicMatrix::of(const Matrix& A, std::size_t most_degree, Context& context,
                                                   const Reduction& reduced) {
  const Matrix one = Matrix::identity(A.ring(), A.rows());
  std::vector<Matrix> powers{reduced ? reduced(one) : one};
  for (std::size_t count = 1; powers.size() <= most_degree; count += (count + 1) / 2) {
    while (powers.size() <= std::min(count, most_degree)) {
      const Matrix next = product(powers.back(), A, context);
      powers.push_back(reduced ? reduced(next) : next);
    }
    const Matrix relations = constant_relations(flattened(powers), context);
    if (relations.rows() > 0) return AlgebraicMatrix(std::move(powers), relations.row(0));
  }
  return std::nullopt;
}

Matrix AlgebraicMatrix::value_of(const Polynomial& p) const {
  const Polynomial rest = divide(p, minimal_).remainder;
  Polynomials weights;
  for (long k = 0; k <= rest.degree(); ++k)
    weights.push_back(transfer(rest.coefficient_of(0, static_cast<unsigned long>(k)), powers_.front().ring()));
  return combination(weights, powers_);
}

std::optional<Polynomial> AlgebraicMatrix::polynomial_for(const Matrix& value, Context& context) const {
  std::vector<Matrix> all(powers_.begin(), powers_.begin() + minimal_.degree());
  all.push_back(-value);
  const Matrix relations = constant_relations(flattened(all), context);
  if (relations.rows() == 0) return std::nullopt;
  Polynomials coefficients = relations.row(0);
  coefficients.pop_back();
  return with_coefficients(minimal_.ring(), coefficients);
}

Polynomial AlgebraicMatrix::projection_on(const Polynomial& factor) const {
  const Polynomial rest = minimal_ / factor;
  return bezout(rest, factor, 0).first * rest;
}

Polynomial evaluated(const Polynomial& p, const Polynomial& value) {
  Polynomial total(value.ring());
  for (long k = p.degree(); k >= 0; --k)
    total = total * value + transfer(p.coefficient_of(0, static_cast<unsigned long>(k)), value.ring());
  return total;
}

}  // namespace polymat
