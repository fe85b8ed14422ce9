#include "algebra/groebner.hpp"
#include "algebra/minors.hpp"
#include "algebra/syzygies_algorithms.hpp"
#include "engines/groebner/f4/f4.hpp"
#include "ring/coefficients.hpp"

namespace polymat {
namespace {

/// By Buchsbaum and Rim, Cramer's rule gives all syzygies if the maximal minors vanish in
/// codimension l - m + 1. With fewer variables than l - m, syzygies of lower degree are to be expected.
Matrix syzygies_of_independent_columns(const Matrix& F, Context& context) {
  constexpr double most_by_cramer = 500;
  const long dimension = static_cast<long>(F.ring().variable_count()) - static_cast<long>(F.rows() - F.cols() + 1);
  if (dimension < -1 || subset_count(F.rows(), F.cols() + 1) > most_by_cramer) return f4::minimal_syzygies(F, context);
  const auto suffice = context.within_budget(context.budgets.cramer_proof,
                                             [&] { return f4::proves_dimension_at_most(F, dimension, context); });
  if (suffice == true) return syzygies_of_minors(F, context);
  // They still spare some lifting, unless large minors cost more than that.
  constexpr std::size_t few_columns = 8;
  return F.cols() <= few_columns ? f4::minimal_syzygies(F, syzygies_of_minors(F, context), context)
                                 : f4::minimal_syzygies(F, context);
}

/// Taken as variables, the parameters need no points, and keep far lower degrees. Where a Gröbner basis of F stays one,
/// the cokernel is flat over them, and so the syzygies still generate.
Matrix syzygies_with_parameters(const Matrix& F, const RankProfile& profile, Context& context) {
  const Ring& ring = F.ring();
  Field numbers = ring.field();
  std::vector<std::string> variables = ring.variables();
  for (std::string& name : std::exchange(numbers.parameters, {})) variables.push_back(std::move(name));
  const Ring larger(numbers, variables);
  Polynomials denominators;
  for (std::size_t j = 0; j < F.cols(); ++j) denominators.push_back(common_denominator(ring, F.column(j)));
  context.assume_defined(F);
  context.assume_later(F, [](const Matrix& A, Context& own) { groebner(A, own); });
  return transfer(syzygies_through_primes(transfer(F * Matrix::diagonal(ring, denominators), larger), profile, context),
                  ring);
}

}  // namespace

Matrix syzygies_through_primes(const Matrix& F, const RankProfile& profile, Context& context) {
  if (!F.ring().field().parameters.empty()) return syzygies_with_parameters(F, profile, context);
  // The profile's columns have the same syzygies as F, unless its random point missed some of the rank.
  const Matrix independent = F.select_columns(profile.cols);
  if (profile.rank() > 0 && independent.without_zero_rows().rows() == F.rows()) {
    Matrix H = syzygies_of_independent_columns(independent, context);
    if (profile.rank() == F.cols() || (H * F).is_zero()) return H;
  }
  return f4::minimal_syzygies(F, context);
}

}  // namespace polymat
