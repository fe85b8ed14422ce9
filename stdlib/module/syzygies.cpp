#include "module/syzygies.hpp"

#include "groebner/groebner.hpp"
#include "matrix/elimination.hpp"
#include "matrix/minors.hpp"
#include "module/membership.hpp"
#include "module/shrink.hpp"
#include "ring/divisibility.hpp"
#include "ring/errors.hpp"

namespace polymat {
namespace {

/// A kernel of rank one is free, and Cramer's rule gives its generator up to a common factor.
Matrix kernel_of_rank_at_most_one(const Matrix& F, const RankProfile& profile, Context& context) {
  const Polynomials minors = cramer_vector(F.select_columns(profile.cols).transposed(), context);
  Matrix w = Matrix::from_row(F.ring(), minors) / gcd(F.ring(), minors);
  return (w * F).is_zero() ? w : Matrix(F.ring(), 0, F.rows());
}

/// Independent syzygies, as many as the kernel's rank can be, are a basis of it when their maximal minors are coprime.
std::optional<Matrix> basis_among(const Matrix& found, std::size_t rank_bound, Context& context) {
  Transformed rows(found);
  lighten_rows(rows, context);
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

Matrix syzygies_of_nonzero_rows(const Matrix& F, Context& context) {
  const RankProfile profile = sampled_rank_profile(F, context);
  const std::size_t rank_bound = F.rows() - profile.rank();
  if (rank_bound == 0) return {F.ring(), 0, F.rows()};
  constexpr std::size_t most_rows_for_cramer = 5;
  if (rank_bound == 1 && F.rows() <= most_rows_for_cramer) return kernel_of_rank_at_most_one(F, profile, context);
  return syzygies_by_groebner_basis(F, rank_bound, context);
}

}  // namespace

Matrix syzygy_generators(const Matrix& F, Context& context) {
  Transformed work(F);
  shrink_rows(work, context);
  Indices zero_rows = index_range(0, F.rows());
  std::erase_if(zero_rows, [&](std::size_t i) { return !work.matrix().is_zero_row(i); });
  const Indices other_rows = complement(zero_rows, F.rows());
  const Matrix unit_rows = Matrix::identity(F.ring(), F.rows());
  const Matrix rest = syzygies_of_nonzero_rows(work.matrix().select_rows(other_rows), context);
  return work.left().on_the_right_of(stack(unit_rows.select_rows(zero_rows), rest * unit_rows.select_rows(other_rows)),
                                     context);
}

Matrix syzygies(const Matrix& F, Context& context) {
  Transformed generators(syzygy_generators(F, context));
  if (context.explaining()) {
    Context aside = context.aside();
    const std::size_t r = rank(F, aside);
    context.step("F has rank " + std::to_string(r) + ", so its syzygies have rank " + std::to_string(F.rows() - r) +
                 ".");
    context.step("Generators, before redundant ones are dropped:", generators.matrix());
  }
  lighten_rows(generators, context);
  Matrix H = normalize_rows(irredundant_rows(generators.matrix(), context));
  check_exactly((H * F).is_zero(), "H * F = 0");
  return H;
}

}  // namespace polymat
