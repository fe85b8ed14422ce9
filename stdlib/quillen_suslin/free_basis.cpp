#include "quillen_suslin/free_basis.hpp"

#include "linear/assumptions.hpp"
#include "matrix/simplify.hpp"
#include "module/membership.hpp"
#include "module/resolution.hpp"
#include "quillen_suslin/completion.hpp"

namespace polymat {
namespace {

Matrix lightened(const Matrix& A, Context& context) {
  Transformed rows(A);
  reduce_rows_pairwise(rows, context);
  return normalize_rows(rows.matrix().without_zero_rows(), context);
}

}  // namespace

// The module is projective exactly when its resolution splits. The last map is then ZLP, and the rows that complete it
// pick a basis from the generators one place earlier.
std::optional<Matrix> free_basis(const Matrix& A, Context& context) {
  std::vector<Matrix> maps = context.quietly([&] { return free_resolution(lightened(A, context), context); });
  Matrix basis = maps.back();
  for (maps.pop_back(); !maps.empty(); maps.pop_back()) {
    if (!spans_everything(basis.transposed(), context)) return std::nullopt;
    const Unimodular U = complete_zlp(basis, context);
    basis = lightened(U.matrix.select_rows(index_range(basis.rows(), basis.cols())) * maps.back(), context);
  }
  return basis;
}

}  // namespace polymat
