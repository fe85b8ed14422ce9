#include "theory/equivalence/unit_pivot.hpp"

#include "algebra/image_modulo_prime.hpp"
#include "algebra/membership.hpp"
#include "theory/completion/completion.hpp"

namespace polymat {
namespace {

/// The first attempts take one row as it is, and later ones add constant multiples of the others.
bool try_combination(Transformed& A, std::size_t attempt, Context& context) {
  const std::size_t count = A.matrix().rows();
  const std::size_t row = attempt % count;
  for (std::size_t i = 0; i < count && attempt >= count; ++i) {
    if (i != row) A.apply(AddMultiple{row, i, random_constant(A.matrix().ring(), -1, 1, context)}, context);
  }
  if (!is_unimodular_row(A.matrix().select_rows({row}), context)) return false;
  pivot_on_rows(A, {row}, context);
  return true;
}

/// Keeps the changes only of an attempt that succeeds within its budget.
template <class Attempt>
bool attempt_on(Transformed& A, bool on_columns, std::uint64_t budget, const Attempt& attempt, Context& context) {
  Transformed trial = A;
  if (on_columns) trial.transpose();
  if (context.within_budget(budget, [&] { return attempt(trial); }) != true) return false;
  if (on_columns) trial.transpose();
  A = std::move(trial);
  return true;
}

}  // namespace

// A row that fails modulo a prime is not worth a proof.
bool is_unimodular_row(const Matrix& row, Context& context) {
  const auto image = image_modulo_prime(row);
  return (!image || spans_everything(image->transposed(), context)) && spans_everything(row.transposed(), context);
}

bool split_off_unit_by_search(Transformed& A, Context& context) {
  constexpr std::size_t rounds = 4;
  const std::size_t size = std::max(A.matrix().rows(), A.matrix().cols());
  for (std::size_t attempt = 0; attempt < 2 * rounds * size && !A.matrix().is_zero(); ++attempt) {
    context.report({"seeking a unit pivot", attempt, 2 * rounds * size});
    const auto combine = [&](Transformed& trial) { return try_combination(trial, attempt / 2, context); };
    if (attempt_on(A, attempt % 2 == 1, context.budgets.brief, combine, context)) return true;
  }
  return false;
}

// Column operations turn the rows into the first unit vectors.
void pivot_on_rows(Transformed& A, const Indices& rows, Context& context) {
  const Unimodular V = complete_zlp(A.matrix().select_rows(rows), context);
  A.transpose();
  A.apply(MixRows{index_range(0, A.matrix().rows()), V.inverted().transposed()}, context);
  A.transpose();
  for (std::size_t k = 0; k < rows.size(); ++k) A.pivot(rows[k], k, k, context);
}

void pivot_on_combination(Transformed& A, const Matrix& u, Context& context) {
  A.apply(MixRows{index_range(0, u.cols()), complete_zlp(u, context)}, context);
  pivot_on_rows(A, {0}, context);
}

}  // namespace polymat
