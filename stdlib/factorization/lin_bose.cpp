#include "factorization/lin_bose.hpp"

#include "base/errors.hpp"
#include "quillen_suslin/split_kernel.hpp"
#include "ring/divisibility.hpp"

namespace polymat {

RankFactorization lin_bose(const Matrix& F, Context& context) {
  const KernelSplitting kernel = split_kernel(F.transposed(), context);
  const Indices kept = index_range(kernel.rank, F.cols());
  const std::string criterion = "F has rank " + std::to_string(kept.size()) + ", and its row reduced minors generate " +
                                describe(kernel.reduced_minors);
  if (!kernel.U) {
    return {{Verdict::no, "F has no zero left prime right factor of its rank", criterion + ", not (1)",
             kernel.reduced_minors}};
  }
  const Matrix right_inverse = kernel.U->matrix.select_rows(kept).transposed();
  const Matrix G = F * right_inverse;
  const Matrix F1 = kernel.U->inverse.select_columns(kept).transposed();
  check_exactly(G * F1 == F && (F1 * right_inverse).is_identity(), "G * F1 = F, with F1 zero left prime");
  context.claim(G, kept.size());
  context.claim(right_inverse, 0);
  return {{Verdict::yes, "F = G*F1, with F1 zero left prime", criterion}, std::pair(G, F1)};
}

}  // namespace polymat
