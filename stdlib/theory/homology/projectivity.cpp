#include "theory/homology/projectivity.hpp"

#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "theory/completion/completion.hpp"
#include "theory/homology/resolution.hpp"
#include "theory/homology/shortening.hpp"

namespace polymat {
namespace {

constexpr double few_minors = 40;

}  // namespace

// The cokernel is projective exactly when A has one rank at every point.
bool has_free_cokernel(const Matrix& A, Context& context) {
  const std::size_t least_rank = sampled_rank_profile(A, context).rank();
  if (least_rank == A.rows()) return is_zlp(A, context);
  if (has_lower_rank_at_the_origin(A, least_rank, context)) return false;
  if (least_rank == A.cols()) return spans_everything(A, context);
  if (A.variables().size() > 1 && subset_count(std::max(A.rows(), A.cols()), least_rank) > few_minors)
    return projective_dimension(A, context) <= 0;
  return is_unit_basis(minor_ideal(A, rank(A, context), context));
}

// The rows span a projective module exactly when their syzygies split off, and those have the column reduced minors.
bool is_projective(const Matrix& A, Context& context) {
  if (A.variables().size() > 1 && subset_count(A.rows(), sampled_rank_profile(A, context).rank()) > few_minors)
    return projective_dimension(A, context) <= 1;
  return is_unit_basis(column_reduced_minor_ideal(A, context));
}

}  // namespace polymat
