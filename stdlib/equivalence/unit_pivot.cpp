#include "equivalence/unit_pivot.hpp"

#include "factorization/along_coordinate.hpp"
#include "matrix/elimination.hpp"
#include "module/shrink.hpp"
#include "quillen_suslin/column_reduction.hpp"
#include "quillen_suslin/completion.hpp"
#include "quillen_suslin/split_kernel.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

/// Column operations turn rows that are ZLP into [I, 0].
void reduce_zlp_rows(Transformed& A, const Indices& rows, Context& context) {
  const Unimodular V = complete_zlp(A.matrix().select_rows(rows), context);
  A.transpose();
  A.apply(MixRows{index_range(0, A.matrix().rows()), V.inverted().transposed()}, context);
  A.transpose();
}

}  // namespace

std::size_t shrink_thoroughly(Transformed& A, Context& context) {
  constexpr std::uint64_t budget = 2'000'000;
  std::size_t units = shrink(A, context);
  while (units == 0) {
    Transformed trial = A;
    const auto reduce = [&] { return reduce_a_column(trial, context); };
    if (context.within_budget(budget, [&] { return reduce() || trial.on_columns(reduce); }) != true) break;
    A = std::move(trial);
    units = shrink(A, context);
  }
  return units;
}

bool expose_unit(Transformed& A, Context& context) {
  const Indices all = index_range(0, A.matrix().rows());
  const std::vector<PrimePower> primes = factor(determinant(A.matrix(), context)).powers;
  const auto h = primes.size() == 1 ? Coordinate::of(primes.front().prime) : std::nullopt;
  if (!primes.empty() && !h) return false;
  // Off h = 0 all rows are independent. On it the rank is constant, so the rows beside the kernel are independent too.
  std::size_t first = 0;
  if (h) {
    const KernelSplitting kernel = split_kernel(restrict(A.matrix(), *h), context);
    A.apply(MixRows{all, kernel.U.value()}, context);
    first = kernel.rank;
  }
  reduce_zlp_rows(A, index_range(first, all.size()), context);
  return true;
}

}  // namespace polymat
