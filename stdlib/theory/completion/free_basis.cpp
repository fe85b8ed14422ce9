#include "theory/completion/free_basis.hpp"

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/redundancy.hpp"
#include "algebra/syzygies.hpp"
#include "matrix/simplify.hpp"
#include "theory/completion/completion.hpp"
#include "theory/completion/state_space.hpp"

namespace polymat {
namespace {

Matrix lightened(const Matrix& A, Context& context) {
  Transformed rows(A);
  reduce_rows_pairwise(rows, context);
  return normalize_rows(rows.matrix().without_zero_rows(), context);
}

}  // namespace

std::optional<Matrix> basis_among_rows(const Matrix& A, Context& context) {
  const Matrix rows = prune_within_budget(A, context).rows;
  const Indices first = sampled_rank_profile(rows, context).rows;
  const Matrix others = rows.select_rows(complement(first, rows.rows()));
  const auto suffice = [&] { return others.rows() == 0 || spans(rows.select_rows(first), others, context); };
  if (context.try_within(context.budgets.turn, suffice) != true) return std::nullopt;
  return normalize_rows(rows.select_rows(first), context);
}

// Rows whose minors generate (1) span a direct summand, which is the kernel of its annihilator N.
std::optional<Unimodular> basis_from_annihilator(const Matrix& A, Context& context) {
  if (!is_in_reach_of_staircase(A)) return std::nullopt;
  const std::size_t r = rank(A, context);
  if (r == A.rows() || r == A.cols()) return std::nullopt;
  const Matrix N = context.quietly([&] { return syzygies(A.transposed(), context); });
  if (N.rows() + r != A.cols() || weight(N.entries()) >= weight(A.entries()) ||
      !is_unit_basis(minor_ideal(A, r, context)))
    return std::nullopt;
  const auto [columns, rows] = complete_zlp(N, context).inverted().transposed();
  Indices kernel_first = index_range(0, A.cols());
  std::rotate(kernel_first.begin(), kernel_first.begin() + static_cast<std::ptrdiff_t>(N.rows()), kernel_first.end());
  return Unimodular{columns.select_rows(kernel_first), rows.select_columns(kernel_first)};
}

// The module is projective exactly when its resolution splits. The last map is then ZLP, and the rows that complete it
// pick a basis from the generators one place earlier.
std::optional<Matrix> free_basis(const Matrix& A, Context& context) {
  if (const auto U = basis_from_annihilator(A, context))
    return normalize_rows(U->matrix.select_rows(index_range(0, rank(A, context))), context);
  std::vector<Matrix> maps = context.quietly([&] { return syzygy_chain(lightened(A, context), context); });
  Matrix basis = maps.back();
  for (maps.pop_back(); !maps.empty(); maps.pop_back()) {
    if (!spans_everything(basis.transposed(), context)) return std::nullopt;
    const Unimodular U = complete_zlp(basis, context);
    basis = lightened(U.matrix.select_rows(index_range(basis.rows(), basis.cols())) * maps.back(), context);
  }
  return basis;
}

}  // namespace polymat
