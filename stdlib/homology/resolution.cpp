#include "homology/resolution.hpp"

#include "base/errors.hpp"
#include "groebner/frame/frame.hpp"
#include "linear/assumptions.hpp"
#include "linear/elimination.hpp"
#include "matrix/prime_field.hpp"
#include "module/membership.hpp"
#include "module/syzygies.hpp"
#include "module/syzygy_chain.hpp"
#include "module/unmixing.hpp"
#include "quillen_suslin/completion.hpp"

namespace polymat {
namespace {

bool is_plainly_injective(const Matrix& A, Context& context) {
  return A.rows() <= A.cols() && sampled_rank_profile(A, context).rank() == A.rows();
}

/// One variable has its own engine.
std::optional<Grading> grading_for_frame(const Matrix& A) {
  return A.ring().is_laurent() || A.variables().size() < 2 ? std::nullopt : find_grading(A);
}

/// While the last map splits, the rows that complete it pick a basis from the rows of the map before.
void shorten(std::vector<Matrix>& maps, Context& context) {
  while (maps.size() > 2 && is_zlp(maps.back(), context)) {
    const Matrix last = std::move(maps.back());
    maps.pop_back();
    const auto [U, inverse] = complete_zlp(last, context);
    check_exactly((U * inverse).is_identity() && U.select_rows(index_range(0, last.rows())) == last,
                  "U completes the last map");
    context.assume_defined(U);
    context.assume_defined(inverse);
    Transformed basis(U.select_rows(index_range(last.rows(), last.cols())) * maps.back());
    lower_row_degrees(basis, context);
    maps.back() = normalize_rows(basis.matrix(), context);
    if (maps.back().rows() == 0) maps.pop_back();
  }
}

/// The last i for which Ext^i(coker A, R) is not 0. That is the homology of the transposed maps.
long last_nonzero_ext(const std::vector<Matrix>& maps, Context& context) {
  if (!is_zlp(maps.back(), context)) return std::ssize(maps);
  for (std::size_t i = maps.size() - 1; i > 0; --i) {
    if (!spans(maps[i - 1].transposed(), syzygy_generators(maps[i].transposed(), context), context))
      return static_cast<long>(i);
  }
  return rank(maps.front(), context) == maps.front().cols() ? -1 : 0;
}

}  // namespace

std::vector<Matrix> free_resolution(const Matrix& A, Context& context) {
  if (is_plainly_injective(A, context)) return {A};
  if (const auto smaller = over_prime_field(A)) {
    std::vector<Matrix> maps = free_resolution(*smaller, context);
    for (Matrix& map : maps) map = transfer(map, A.ring());
    return maps;
  }
  const auto grading = grading_for_frame(A);
  if (const auto basis = grading ? frame::light_basis(A, context) : std::nullopt) {
    std::vector<Matrix> maps = frame::minimal_syzygies(A, *basis, *grading, context);
    maps.insert(maps.begin(), A);
    return maps;
  }
  std::vector<Matrix> maps = syzygy_chain(A, context);
  if (!grading) context.quietly([&] { shorten(maps, context); });
  return maps;
}

long projective_dimension(const Matrix& A, Context& context) {
  if (const auto smaller = over_prime_field(A)) return projective_dimension(*smaller, context);
  if (const auto grading = is_plainly_injective(A, context) ? std::nullopt : grading_for_frame(A)) {
    if (const auto basis = frame::light_basis(A, context))
      return std::ssize(frame::betti_numbers(*basis, *grading, context)) - 1;
  }
  return last_nonzero_ext(context.quietly([&] { return syzygy_chain(without_units(A, context).core, context); }),
                          context);
}

}  // namespace polymat
