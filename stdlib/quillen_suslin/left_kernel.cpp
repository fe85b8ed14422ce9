#include "quillen_suslin/left_kernel.hpp"

#include "module/ideals.hpp"
#include "module/syzygies.hpp"
#include "module/unmixing.hpp"
#include "quillen_suslin/completion.hpp"
#include "quillen_suslin/free_basis.hpp"

namespace polymat {
namespace {

/// Makes zero rows where it can, moves them to the top, and counts them.
std::size_t expose_zero_rows(Transformed& A, Context& context) {
  lower_row_degrees(A, context);
  std::size_t count = 0;
  for (std::size_t i = 0; i < A.matrix().rows(); ++i) {
    if (!A.matrix().is_zero_row(i)) continue;
    if (i != count) A.apply(SwapRows{i, count}, context);
    ++count;
  }
  return count;
}

}  // namespace

LeftKernel::LeftKernel(const Matrix& A, Context& context)
    : work_(A),
      exposed_(expose_zero_rows(work_, context)),
      rest_(syzygies_of_nonzero_rows(work_.matrix().select_rows(index_range(exposed_, A.rows())), context)),
      profile_(rank_profile(rest_, context)) {}

// Up to sign and order, they are the reduced minors of the kernel.
Polynomials LeftKernel::reduced_minors(Context& context) const {
  return reduced_minor_ideal(rest_.select_rows(profile_.rows), profile_.rank(), context);
}

Unimodular LeftKernel::completed_basis(Context& context) const {
  const std::size_t size = work_.matrix().rows();
  RowOperations operations = work_.left();
  if (profile_.rank() > 0) {
    const auto U = basis_from_annihilator(rest_, context);
    operations.push(
        MixRows{index_range(exposed_, size), U ? *U : complete_zlp(free_basis(rest_, context).value(), context)});
  }
  return operations.multiplied_out(rest_.ring(), size, context);
}

}  // namespace polymat
