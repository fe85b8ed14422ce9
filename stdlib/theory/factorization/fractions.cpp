#include "theory/factorization/fractions.hpp"

#include "ring/coefficients.hpp"
#include "theory/factorization/whole.hpp"

namespace polymat {

CoprimeFraction left_fraction(const MatrixFraction& P, Context& context) {
  const Ring& ring = P.numerator.ring();
  const std::size_t size = P.numerator.rows();
  const Matrix F = beside(P.denominator * Matrix::identity(ring, size), P.numerator);
  const auto [finding, factors] = minor_prime_factor(F, context);
  if (!factors) return {finding, F};
  Matrix D = factors->second.select_columns(index_range(0, size));
  Matrix N = factors->second.select_columns(index_range(size, F.cols()));
  for (std::size_t i = 0; i < size; ++i) {
    const Polynomial content = row_content(ring, D.row(i));
    context.claim(Matrix::from_row(ring, {content}), 1);
    for (Matrix* part : {&D, &N}) part->set_row(i, (part->select_rows({i}) / content).entries());
  }
  return {finding, F, LeftFraction{D, N}};
}

}  // namespace polymat
