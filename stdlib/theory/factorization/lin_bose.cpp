#include "theory/factorization/lin_bose.hpp"

#include "algebra/ideals.hpp"
#include "algebra/one_variable.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "theory/completion/left_kernel.hpp"
#include "theory/factorization/factorization.hpp"

namespace polymat {

RankFactorization lin_bose(const Matrix& F, Context& context) {
  if (const auto factors = by_column_basis(F, context))
    return {{Verdict::yes, because::RowReducedMinors{factors->second.rows(), {Polynomial(F.ring(), 1)}}}, factors};
  const LeftKernel kernel(F.transposed(), context);
  const Indices kept = index_range(kernel.rank(), F.cols());
  const because::RowReducedMinors criterion{kept.size(), kernel.reduced_minors(context)};
  if (!is_unit_basis(criterion.ideal)) return {{Verdict::no, criterion, criterion.ideal}};
  const Unimodular U = kernel.completed_basis(context);
  const Matrix right_inverse = U.matrix.select_rows(kept).transposed();
  const Matrix G = F * right_inverse;
  const Matrix F1 = U.inverse.select_columns(kept).transposed();
  check_product({G, F1}, F, "G * F1 = F", context);
  check_product({F1, right_inverse}, Matrix::identity(F.ring(), kept.size()), "F1 is zero left prime", context);
  context.claim(G, kept.size());
  context.claim(right_inverse, 0);
  return {{Verdict::yes, criterion}, std::pair(G, F1)};
}

}  // namespace polymat
