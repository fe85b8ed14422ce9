#include "theory/equivalence/equivalence.hpp"

#include <algorithm>

#include "algebra/checked_determinant.hpp"
#include "algebra/linear.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "ring/divisibility.hpp"

namespace polymat {

Polynomials diagonal_of(const Matrix& D) {
  Polynomials entries;
  for (std::size_t i = 0; i < std::min(D.rows(), D.cols()); ++i) entries.push_back(D(i, i));
  return entries;
}

Unimodular with_inverse(const Matrix& U, Context& context) {
  return {U, U.rows() == 0 ? U : left_quotient(U, Matrix::identity(U.ring(), U.rows()), context).value()};
}

Decomposition pull_back(const Transformed& work, std::size_t units, const Decomposition& of_core, Context& context) {
  const Matrix one = Matrix::identity(work.matrix().ring(), units);
  return {work.left().inverse_times(block_diagonal(one, of_core.U), context), block_diagonal(one, of_core.D),
          work.right().inverse_times(block_diagonal(one, of_core.V).transposed(), context).transposed()};
}

Decomposition between(const Transformed& first, const Transformed& second, const Decomposition& found,
                      Context& context) {
  return {
      first.left().inverse_times(second.left().on_the_right_of(found.U, context), context), found.D,
      first.right().inverse_times(second.right().on_the_right_of(found.V.transposed(), context), context).transposed()};
}

Decomposition with_diagonal(const Decomposition& decomposition, const Polynomials& wanted) {
  const auto& [U, D, V] = decomposition;
  Decomposition result = decomposition;
  Indices unused = index_range(0, wanted.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const auto match =
        std::find_if(unused.begin(), unused.end(), [&](std::size_t k) { return are_associates(D(k, k), wanted[i]); });
    check_exactly(match != unused.end(), "the diagonal is the predicted one");
    const std::size_t k = *match;
    unused.erase(match);
    result.D(i, i) = wanted[i];
    for (std::size_t row = 0; row < U.rows(); ++row) result.U(row, i) = U(row, k);
    const Polynomial unit = wanted[i].is_zero() ? Polynomial(D.ring(), 1) : D(k, k) / wanted[i];
    result.V.set_row(i, unit.is_one() ? V.row(k) : (unit * V.select_rows({k})).entries());
  }
  return result;
}

Decomposition verified(const Matrix& F, Decomposition decomposition, Context& context) {
  const auto& [U, D, V] = decomposition;
  context.report({"checking"});
  check_product({U, D, V}, F, "U * D * V = F", context);
  check_exactly(has_unimodular_multipliers(F, decomposition, context), "U and V are unimodular");
  return decomposition;
}

}  // namespace polymat
