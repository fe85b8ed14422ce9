#include "equivalence/hermite.hpp"

#include "base/errors.hpp"
#include "linear/assumptions.hpp"
#include "linear/elimination.hpp"
#include "matrix/simplify.hpp"
#include "ring/divisibility.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// Leaves the gcd of two entries of a column in the first row, and 0 in the second.
void clear_entry(Transformed& A, std::size_t first, std::size_t second, std::size_t column, Context& context) {
  const Ring& ring = A.matrix().ring();
  const Polynomial a = A.matrix()(first, column);
  const Polynomial b = A.matrix()(second, column);
  if (b.is_zero()) return;
  if (divides(a, b)) return A.apply(AddMultiple{second, first, -b / a}, context);
  if (a.is_zero()) return A.apply(SwapRows{first, second}, context);
  const auto [s, t] = bezout(a, b, a.variables().front());
  const Polynomial g = s * a + t * b;
  A.apply(MixRows{{first, second},
                  {Matrix::from_rows(ring, 2, {{s, t}, {-b / g, a / g}}),
                   Matrix::from_rows(ring, 2, {{a / g, -t}, {b / g, s}})}},
          context);
}

/// The q for which a - q * pivot has no negative power, and a lower degree than the pivot.
Polynomial quotient_by_pivot(const Polynomial& a, const Polynomial& pivot) {
  const Ring& ring = a.ring();
  if (!ring.is_laurent()) return divide(a, pivot).quotient;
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
  Transformed work(F);
  cancel_leading_terms(work, context);
  const Matrix& A = work.matrix();
  std::size_t row = 0;
  for (std::size_t column = 0; column < F.cols() && row < F.rows(); ++column) {
    context.report({"Hermite form", column, F.cols()});
    for (std::size_t i = row + 1; i < F.rows(); ++i) clear_entry(work, row, i, column, context);
    if (A(row, column).is_zero()) continue;
    work.apply(ScaleRow{row, A(row, column).normalized().monic() / A(row, column)}, context);
    assume_monomial_content(A(row, column), context);
    for (std::size_t i = 0; i < row; ++i)
      work.apply(AddMultiple{i, row, -quotient_by_pivot(A(i, column), A(row, column))}, context);
    ++row;
  }
  const Matrix U = work.left().times(Matrix::identity(F.ring(), F.rows()), context);
  check_exactly(U * F == A && determinant(U, context).is_unit(), "U * F = H, with U unimodular");
  return {A, U};
}

}  // namespace polymat
