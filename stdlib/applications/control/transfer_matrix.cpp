#include "applications/control/transfer_matrix.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/minors.hpp"
#include "applications/control/one_variable.hpp"
#include "base/errors.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "search/methods.hpp"

namespace polymat {
namespace {

/// Transposing keeps the poles and zeros, and D has as many rows as P. A square P that was made of a fraction with
/// short coefficients has long ones on the other side, so each side gets the work of a few primes first.
LeftFraction smaller_fraction(const MatrixFraction& P, Context& context) {
  constexpr Budgets::Work work_for_a_term_and_row = 50;
  const MatrixFraction plain = over_polynomials(P);
  const Matrix& A = plain.numerator;
  const Field& field = A.ring().field();
  const auto of = [&](const Matrix& numerator) {
    return left_coprime_fraction({numerator, plain.denominator}, context);
  };
  const Share a_try = once(context.budgets.search + work_for_a_term_and_row * A.term_count() * A.rows());
  const bool tries_both = A.is_square() && !field.is_finite() && field.parameters.empty();
  return sure_answer<LeftFraction>(
      "fraction", context,
      {{"left", a_try, [&] { return of(A); }, tries_both},
       {"right", a_try, [&] { return of(A.transposed()); }, tries_both},
       {"smaller side", to_the_end, [&] { return of(A.rows() <= A.cols() ? A : A.transposed()); }}});
}

/// Whether P = N / d shows that d is its pole polynomial, as it is for most. That holds if, modulo d, some entry of N
/// is a unit whose row and column give all the others.
bool has_poles_of_its_denominator(const MatrixFraction& P, Context& context) {
  const auto [N, d] = over_polynomials(P);
  if (!N.ring().field().parameters.empty()) return false;
  const auto unit = std::ranges::find_if(N.entries(), [&d = d](const Polynomial& p) { return gcd(p, d).is_one(); });
  if (unit == N.entries().end()) return false;
  const auto place = static_cast<std::size_t>(unit - N.entries().begin());
  const std::size_t row = place / N.cols();
  const std::size_t column = place % N.cols();
  for (const std::size_t i : complement({row}, N.rows())) {
    for (const std::size_t j : complement({column}, N.cols())) {
      context.spend(product_work(*unit, N(i, j)));
      if (!divides(d, *unit * N(i, j) - N(i, column) * N(row, j))) return false;
    }
  }
  return true;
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
  if (has_poles_of_its_denominator(P, context))
    return monic_generator(transfer(over_polynomials(P).denominator, P.numerator.ring()), context);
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
