#include "theory/factorization/factorization.hpp"

#include "algebra/checked_determinant.hpp"
#include "algebra/linear.hpp"
#include "algebra/unmixing.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "ring/coefficients.hpp"

namespace polymat {

LeftFactor trivial_factor(const Matrix& F) {
  return {Matrix::identity(F.ring(), F.rows()), F, Polynomial(F.ring(), 1)};
}

LeftFactor followed_by(const LeftFactor& first, const LeftFactor& second) {
  return {first.G * second.G, second.F1, first.determinant * second.determinant};
}

LeftFactor verified(const Matrix& F, LeftFactor factor, Context& context) {
  const Ring& ring = F.ring();
  const Polynomial one(ring, 1);
  Transformed columns(factor.G.transposed());
  lighten_result(F, columns, index_range(0, factor.G.cols()), context.budgets.turn, context);
  for (std::size_t j = 0; j < factor.G.cols(); ++j) {
    columns.apply(ScaleRow{j, one / row_content(ring, columns.matrix().row(j))}, context);
  }

  context.report({"checking"});
  const auto excess = exact_quotient(checked_determinant(columns.matrix(), context), factor.determinant);
  check_exactly(excess && excess->is_unit(), "det G is as stated");
  if (!excess->is_one()) columns.apply(ScaleRow{0, one / *excess}, context);
  factor.G = columns.matrix().transposed();
  factor.F1 = columns.left().inverse_on_the_right_of(factor.F1.transposed(), context).transposed();
  check_product({factor.G, factor.F1}, F, "G * F1 = F");
  context.assume_defined(beside(factor.G, factor.F1));
  return factor;
}

}  // namespace polymat
