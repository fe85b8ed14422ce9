#include "theory/equivalence/cofactors.hpp"

#include <algorithm>
#include <limits>

#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/sylvester.hpp"
#include "matrix/product.hpp"
#include "ring/parameters.hpp"

namespace polymat {
namespace {

/// An entry of low degree makes for small weights.
std::pair<long, std::size_t> cost_of_weights(const Polynomials& column) {
  std::pair<long, std::size_t> cost(std::numeric_limits<long>::max(), 0);
  for (const Polynomial& p : column) {
    if (!p.is_zero()) cost = {std::min(cost.first, p.degree()), cost.second + written_terms(p)};
  }
  return cost;
}

// Let x = w * adj(F) have x_i = 1. Then x * F = det(F) * w, so row i of F is det(F) * w less a combination of the other
// rows, and with w in its place F has determinant 1.
std::optional<Decomposition> of_square_matrix(const Matrix& F, Context& context) {
  const std::size_t n = F.rows();
  const Matrix one = Matrix::identity(F.ring(), n);
  const MatrixFraction inverse = cramer(F, one, context);
  const Matrix& adjugate = inverse.numerator;
  Indices order = index_range(0, n);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return cost_of_weights(adjugate.column(i)); });
  for (const std::size_t i : order) {
    const auto w = weights_by_sylvester(adjugate.select_columns({i}), context);
    if (!w) continue;
    const Indices others = complement({i}, n);
    const Matrix x = product(*w, adjugate.select_columns(others), context);
    Decomposition found{beside(one.select_columns(others), one.select_columns({i})), one,
                        stack(F.select_rows(others), *w)};
    for (std::size_t k = 0; k + 1 < n; ++k) found.U(i, k) = -x(0, k);
    found.D(n - 1, n - 1) = inverse.denominator;
    return found;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Decomposition> smith_form_by_cofactors(const Matrix& F, Context& context) {
  const Ring& ring = F.ring();
  if (F.is_square()) return of_square_matrix(F, context);
  if (F.rows() == F.cols() + 1) {
    const auto found = smith_form_by_cofactors(F.transposed(), context);
    if (!found) return std::nullopt;
    return Decomposition{found->V.transposed(), found->D.transposed(), found->U.transposed()};
  }
  if (F.rows() + 1 != F.cols()) return std::nullopt;
  const auto w = weights_by_sylvester(Matrix::from_column(ring, cramer_vector(F, context)), context);
  if (!w) return std::nullopt;
  const Matrix one = Matrix::identity(ring, F.rows());
  return Decomposition{one, beside(one, Matrix(ring, F.rows(), 1)), stack(F, *w)};
}

}  // namespace polymat
