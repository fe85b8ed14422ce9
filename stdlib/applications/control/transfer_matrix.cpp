#include "applications/control/transfer_matrix.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/minors.hpp"
#include "applications/control/one_variable.hpp"
#include "base/errors.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// Transposing keeps the poles and zeros, and D has as many rows as P.
LeftFraction smaller_fraction(const MatrixFraction& P, Context& context) {
  const auto [A, denominator] = over_polynomials(P);
  return left_coprime_fraction({A.rows() <= A.cols() ? A : A.transposed(), denominator}, context);
}

std::size_t finite_pole_count(const MatrixFraction& P, Context& context) {
  return static_cast<std::size_t>(pole_polynomial(P, context).degree());
}

}  // namespace

LeftFraction left_coprime_fraction(const MatrixFraction& P, Context& context) {
  if (P.denominator.is_one()) return {Matrix::identity(P.numerator.ring(), P.numerator.rows()), P.numerator};
  context.assume_nonzero(P.denominator);
  std::optional<LeftFraction> fraction;
  seek_identity(context, [&] {
    fraction = context.quietly([&] { return left_fraction(P, context).fraction; });
    return fraction.has_value();
  });
  check_exactly(fraction.has_value(), "in one variable there is a coprime fraction");
  for (const Matrix& A :
       {P.numerator, Matrix::from_row(P.denominator.ring(), {P.denominator}), fraction->D, fraction->N})
    context.assume_defined(A);
  return *fraction;
}

Polynomial pole_polynomial(const MatrixFraction& P, Context& context) {
  require_one_variable(P, "finding poles");
  return monic_generator(transfer(determinant(smaller_fraction(P, context).D, context), P.numerator.ring()), context);
}

Polynomial zero_polynomial(const MatrixFraction& P, Context& context) {
  require_one_variable(P, "finding zeros");
  const Matrix N = smaller_fraction(P, context).N;
  return monic_generator(transfer(minor_gcd(N, rank(N, context), context), P.numerator.ring()), context);
}

std::size_t mcmillan_degree(const MatrixFraction& P, Context& context) {
  require_one_variable(P, "the McMillan degree");
  const MatrixFraction plain = over_polynomials(P);
  const Matrix Q = polynomial_part(plain, context);
  return finite_pole_count(plain, context) +
         (Q.degree() > 0 ? finite_pole_count(at_reciprocal({Q, Polynomial(Q.ring(), 1)}), context) : 0);
}

}  // namespace polymat
