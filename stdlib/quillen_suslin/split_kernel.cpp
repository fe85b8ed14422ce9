#include "quillen_suslin/split_kernel.hpp"

#include "linear/elimination.hpp"
#include "module/ideals.hpp"
#include "module/syzygies.hpp"
#include "module/unmixing.hpp"
#include "quillen_suslin/completion.hpp"
#include "quillen_suslin/free_basis.hpp"

namespace polymat {
namespace {

/// Moves the zero rows to the top, and counts them.
std::size_t raise_zero_rows(Transformed& A, Context& context) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < A.matrix().rows(); ++i) {
    if (!A.matrix().is_zero_row(i)) continue;
    if (i != count) A.apply(SwapRows{i, count}, context);
    ++count;
  }
  return count;
}

}  // namespace

KernelSplitting split_kernel(const Matrix& A, Context& context) {
  // Plain row operations often expose the kernel, and then they are the completion too.
  Transformed work(A);
  lower_row_degrees(work, context);
  const std::size_t exposed = raise_zero_rows(work, context);
  const Indices rest = index_range(exposed, A.rows());
  const Matrix kernel = syzygies_of_nonzero_rows(work.matrix().select_rows(rest), context);
  const RankProfile profile = rank_profile(kernel, context);

  // The reduced minors of a kernel are the column reduced minors, up to sign and order.
  KernelSplitting result{
      exposed + profile.rank(), reduced_minor_ideal(kernel.select_rows(profile.rows), profile.rank(), context), {}};
  if (!is_unit_basis(result.reduced_minors)) return result;
  RowOperations operations = work.left();
  if (profile.rank() > 0) operations.push(MixRows{rest, complete_zlp(free_basis(kernel, context).value(), context)});
  result.U = operations.multiplied_out(A.ring(), A.rows(), context);
  return result;
}

}  // namespace polymat
