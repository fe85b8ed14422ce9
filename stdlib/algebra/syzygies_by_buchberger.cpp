#include "algebra/groebner.hpp"
#include "algebra/minors.hpp"
#include "algebra/syzygies_algorithms.hpp"
#include "coefficients/finite_fields.hpp"
#include "matrix/simplify.hpp"

namespace polymat {
namespace {

/// Independent syzygies, as many as the kernel's rank can be, are a basis of it when their maximal minors are coprime.
std::optional<Matrix> basis_among(const Matrix& found, std::size_t rank_bound, Context& context) {
  Transformed rows(found);
  if (!is_large_and_unmixed(found, context)) reduce_rows_pairwise(rows, context);
  Matrix basis = rows.matrix().without_zero_rows();
  if (basis.rows() != rank_bound || !minor_gcd(basis, rank_bound, context).is_one()) return std::nullopt;
  return basis;
}

}  // namespace

Matrix syzygies_by_buchberger(const Matrix& F, const RankProfile& profile, Context& context) {
  constexpr std::size_t most_surplus_worth_testing = 3;
  const std::size_t rank_bound = F.rows() - profile.rank();
  GroebnerBasis basis(F, Record::syzygies);
  Matrix found = basis.syzygies();
  while (basis.advance(context)) {
    const std::size_t before = found.rows();
    found = basis.syzygies();
    if (found.rows() == before || found.rows() < rank_bound || found.rows() > rank_bound + most_surplus_worth_testing)
      continue;
    const auto test = [&] { return basis_among(found, rank_bound, context); };
    // With tables, to finish the basis costs far less than that test on large rows.
    const auto free = Powers::serve(F.ring().field())
                          ? context.within_budget(context.budgets.glimpse, test).value_or(std::nullopt)
                          : test();
    if (free) return *free;
  }
  return found;
}

}  // namespace polymat
