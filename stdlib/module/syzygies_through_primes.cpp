#include "groebner/f4/f4.hpp"
#include "linear/minors.hpp"
#include "module/syzygies_algorithms.hpp"

namespace polymat {
namespace {

/// By Buchsbaum and Rim, Cramer's rule gives all syzygies if the maximal minors vanish in
/// codimension l - m + 1. With fewer variables than l - m, syzygies of lower degree are to be expected.
Matrix syzygies_of_independent_columns(const Matrix& F, Context& context) {
  constexpr double most_by_cramer = 500;
  const long dimension = static_cast<long>(F.ring().variable_count()) - static_cast<long>(F.rows() - F.cols() + 1);
  if (dimension < -1 || subset_count(F.rows(), F.cols() + 1) > most_by_cramer) return f4::minimal_syzygies(F, context);
  const Matrix of_minors = syzygies_of_minors(F, context);
  const auto suffice = context.within_budget(context.budgets.cramer_proof,
                                             [&] { return f4::proves_dimension_at_most(F, dimension, context); });
  return suffice == true ? of_minors : f4::minimal_syzygies(F, of_minors, context);
}

}  // namespace

Matrix syzygies_through_primes(const Matrix& F, const RankProfile& profile, Context& context) {
  // The profile's columns have the same syzygies as F, unless its random point missed some of the rank.
  const Matrix independent = F.select_columns(profile.cols);
  if (profile.rank() > 0 && independent.without_zero_rows().rows() == F.rows()) {
    Matrix H = syzygies_of_independent_columns(independent, context);
    if (profile.rank() == F.cols() || (H * F).is_zero()) return H;
  }
  return f4::minimal_syzygies(F, context);
}

}  // namespace polymat
