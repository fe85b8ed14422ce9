#include "module/syzygies.hpp"

#include "base/errors.hpp"
#include "groebner/f4/modular.hpp"
#include "groebner/groebner.hpp"
#include "linear/assumptions.hpp"
#include "linear/elimination.hpp"
#include "linear/minors.hpp"
#include "module/redundancy.hpp"
#include "module/unmixing.hpp"

namespace polymat {
namespace {

/// A kernel of rank one is free, and Cramer's rule gives its generator up to a common factor.
Matrix kernel_of_rank_at_most_one(const Matrix& F, const RankProfile& profile, Context& context) {
  const Polynomials minors = cramer_vector(F.select_columns(profile.cols).transposed(), context);
  Matrix w = Matrix::from_row(F.ring(), minors) / gcd(F.ring(), minors, context);
  const Matrix image = w * F;
  if (image.is_zero()) return w;
  context.assume({image, 1});
  return {F.ring(), 0, F.rows()};
}

/// Independent syzygies, as many as the kernel's rank can be, are a basis of it when their maximal minors are coprime.
std::optional<Matrix> basis_among(const Matrix& found, std::size_t rank_bound, Context& context) {
  Transformed rows(found);
  reduce_rows_pairwise(rows, context);
  Matrix basis = rows.matrix().without_zero_rows();
  if (basis.rows() != rank_bound || !minor_gcd(basis, rank_bound, context).is_one()) return std::nullopt;
  return basis;
}

Matrix syzygies_by_groebner_basis(const Matrix& F, std::size_t rank_bound, Context& context) {
  constexpr std::size_t most_surplus_worth_testing = 3;
  GroebnerBasis basis(F, Record::syzygies);
  Matrix found = basis.syzygies();
  while (basis.advance(context)) {
    const std::size_t before = found.rows();
    found = basis.syzygies();
    if (found.rows() == before || found.rows() < rank_bound || found.rows() > rank_bound + most_surplus_worth_testing)
      continue;
    if (auto free = basis_among(found, rank_bound, context)) return *free;
  }
  return found;
}

/// For an l x m matrix, the syzygy of each m + 1 rows that Cramer's rule gives.
Matrix cramer_syzygies(const Matrix& F, Context& context) {
  const std::vector<Indices> smaller = subsets(F.rows(), F.cols());
  const Polynomials values = minors(F, F.cols(), context);
  std::vector<Polynomials> syzygies;
  for (const Indices& rows : subsets(F.rows(), F.cols() + 1)) {
    Polynomials& w = syzygies.emplace_back(F.rows(), Polynomial(F.ring()));
    for (std::size_t k = 0; k < rows.size(); ++k) {
      Indices others = rows;
      std::erase(others, rows[k]);
      const Polynomial& minor =
          values[static_cast<std::size_t>(std::lower_bound(smaller.begin(), smaller.end(), others) - smaller.begin())];
      w[rows[k]] = k % 2 == 0 ? minor : -minor;
    }
  }
  return Matrix::from_rows(F.ring(), F.rows(), syzygies).without_zero_rows();
}

/// For independent columns. By Buchsbaum and Rim, Cramer's rule gives all syzygies if the maximal minors vanish in
/// codimension l - m + 1. With fewer variables than l - m, syzygies of lower degree are to be expected.
Matrix syzygies_through_primes(const Matrix& F, Context& context) {
  constexpr double most_by_cramer = 500;
  const long dimension = static_cast<long>(F.ring().variable_count()) - static_cast<long>(F.rows() - F.cols() + 1);
  if (dimension < -1 || subset_count(F.rows(), F.cols() + 1) > most_by_cramer) return f4::minimal_syzygies(F, context);
  const Matrix short_ones = cramer_syzygies(F, context);
  const auto suffice = context.within_budget(context.budgets.cramer_proof,
                                             [&] { return f4::proves_dimension_at_most(F, dimension, context); });
  return suffice == true ? short_ones : f4::minimal_syzygies(F, short_ones, context);
}

/// Buchberger's algorithm gets some `patience`, as it stops early where the kernel is free.
Matrix generators_for_nonzero_rows(const Matrix& F, std::uint64_t patience, Context& context) {
  const RankProfile profile = sampled_rank_profile(F, context);
  const std::size_t rank_bound = F.rows() - profile.rank();
  if (rank_bound == 0) return {F.ring(), 0, F.rows()};
  constexpr std::size_t most_rows_for_cramer = 5;
  if (rank_bound == 1 && F.rows() <= most_rows_for_cramer) return kernel_of_rank_at_most_one(F, profile, context);
  const auto by_buchberger = [&] { return syzygies_by_groebner_basis(F, rank_bound, context); };
  if (!F.ring().field().is_prime_field()) return by_buchberger();
  if (auto found = context.within_budget(patience + 4 * F.term_count() * F.term_count(), by_buchberger)) return *found;

  const Matrix independent = F.select_columns(profile.cols);
  if (profile.rank() > 0 && independent.without_zero_rows().rows() == F.rows()) {
    Matrix H = syzygies_through_primes(independent, context);
    if (profile.rank() == F.cols() || (H * F).is_zero()) return H;
  }
  return f4::minimal_syzygies(F, context);
}

Matrix generators_for_any_rows(const Matrix& F, std::uint64_t patience, Context& context) {
  Transformed work(F);
  lower_row_degrees(work, context);
  Indices zero_rows = index_range(0, F.rows());
  std::erase_if(zero_rows, [&](std::size_t i) { return !work.matrix().is_zero_row(i); });
  const Indices other_rows = complement(zero_rows, F.rows());
  const Matrix unit_rows = Matrix::identity(F.ring(), F.rows());
  const Matrix rest = generators_for_nonzero_rows(work.matrix().select_rows(other_rows), patience, context);
  return work.left().on_the_right_of(stack(unit_rows.select_rows(zero_rows), rest * unit_rows.select_rows(other_rows)),
                                     context);
}

Pruned pruned_syzygies(const Matrix& F, Context& context) {
  const Matrix generators = generators_for_any_rows(F, context.budgets.syzygies_of_input, context);
  if (context.explaining()) {
    Context aside = context.aside();
    const std::size_t r = rank(F, aside);
    context.step("F has rank " + std::to_string(r) + ", so its syzygies have rank " + std::to_string(F.rows() - r) +
                 ".");
    context.step("Generators, before redundant ones are dropped:", generators);
  }
  const auto [rows, is_irredundant] = prune_within_budget(generators, context);
  context.step(is_irredundant ? "No row that is left is a combination of the others."
                              : "Some rows may still be redundant: to find out would cost too much.");
  Matrix H = normalize_rows(rows, context);
  check_exactly((H * F).is_zero(), "H * F = 0");
  return {std::move(H), is_irredundant};
}

}  // namespace

Matrix syzygy_generators(const Matrix& F, Context& context) {
  return generators_for_any_rows(F, context.budgets.syzygies_of_intermediate, context);
}

Matrix syzygies_of_nonzero_rows(const Matrix& F, Context& context) {
  return generators_for_nonzero_rows(F, context.budgets.syzygies_of_intermediate, context);
}

Matrix syzygies(const Matrix& F, Context& context) { return pruned_syzygies(F, context).rows; }

Matrix irredundant_syzygies(const Matrix& F, Context& context) {
  const auto [H, is_irredundant] = pruned_syzygies(F, context);
  return is_irredundant ? H : irredundant_rows(H, context);
}

}  // namespace polymat
