#include "algebra/hermite.hpp"

#include "algebra/assumptions.hpp"
#include "base/errors.hpp"
#include "engines/dense/dense.hpp"
#include "matrix/checks.hpp"
#include "matrix/laurent.hpp"
#include "ring/divisibility.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// The q for which a - q * pivot has no negative power, and a lower degree than the pivot.
Polynomial quotient_by_pivot(const Polynomial& a, const Polynomial& pivot) {
  const Ring& ring = a.ring();
  if (pivot.is_unit()) return a / pivot;
  const Ring polynomials = ring.polynomials();
  const Polynomial modulus = transfer(pivot, polynomials);
  const Polynomial inverse =
      bezout(transfer(monomial_denominator(ring, {a}), polynomials), modulus, pivot.variables().front()).first;
  return (a - transfer(divide(transfer(cleared(a), polynomials) * inverse, modulus).remainder, ring)) / pivot;
}

}  // namespace

HermiteForm hermite_form(const Matrix& F, Context& context) {
  if (F.variables().size() > 1) throw MathError("the Hermite form needs a matrix in one variable");
  const Ring& ring = F.ring();
  const auto [H, U] = dense::normal_form(cleared(F), dense::Form::hermite, context);
  if (!ring.is_laurent()) return {H, U};

  // The pivots lose their powers of the variable, and what stands above them is reduced again.
  Transformed work(transfer(H, ring));
  const Matrix& A = work.matrix();
  for (std::size_t row = 0, column = 0; column < F.cols() && row < F.rows(); ++column) {
    if (A(row, column).is_zero()) continue;
    work.apply(ScaleRow{row, A(row, column).normalized().monic() / A(row, column)}, context);
    assume_monomial_content(A(row, column), context);
    for (std::size_t i = 0; i < row; ++i)
      work.apply(AddMultiple{i, row, -quotient_by_pivot(A(i, column), A(row, column))}, context);
    ++row;
  }
  const Matrix multiplier = work.left().times(monomial_denominator(ring, F.entries()) * transfer(U, ring), context);
  check_product({multiplier, F}, A, "U * F = H");
  return {A, multiplier};
}

}  // namespace polymat
