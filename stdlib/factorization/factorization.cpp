#include "factorization/factorization.hpp"

#include "algebra/checked_determinant.hpp"
#include "base/errors.hpp"
#include "engines/dense/dense.hpp"
#include "engines/linear/elimination.hpp"
#include "matrix/checks.hpp"
#include "matrix/laurent.hpp"
#include "matrix/simplify.hpp"
#include "ring/coefficients.hpp"

namespace polymat {

LeftFactor trivial_factor(const Matrix& F) {
  return {Matrix::identity(F.ring(), F.rows()), F, Polynomial(F.ring(), 1)};
}

LeftFactor followed_by(const LeftFactor& first, const LeftFactor& second) {
  return {first.G * second.G, second.F1, first.determinant * second.determinant};
}

std::optional<std::pair<Matrix, Matrix>> by_column_basis(const Matrix& F, Context& context) {
  if (!dense::is_suited(cleared(F))) return std::nullopt;
  const auto [F1, G] =
      context.as_claim([&] { return dense::row_basis(cleared(F).transposed(), dense::Form::popov, context); });
  return std::pair(transfer(G, F.ring()).transposed(),
                   transfer(F1, F.ring()).transposed() / monomial_denominator(F.ring(), F.entries()));
}

LeftFactor verified(const Matrix& F, LeftFactor factor, Context& context) {
  const Ring& ring = F.ring();
  const Polynomial one(ring, 1);
  Transformed columns(factor.G.transposed());
  const auto lighten = [&] { return reduce_rows_pairwise(columns, context); };
  // In one variable G comes from Popov forms, and has little to lose.
  if (!dense::is_suited(cleared(F))) context.within_budget(context.budgets.smaller_factor, lighten);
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
