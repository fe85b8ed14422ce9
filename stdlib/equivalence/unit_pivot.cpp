#include "equivalence/unit_pivot.hpp"

#include "equivalence/glued_row.hpp"
#include "module/membership.hpp"
#include "module/unmixing.hpp"
#include "quillen_suslin/column_reduction.hpp"
#include "quillen_suslin/completion.hpp"

namespace polymat {
namespace {

/// Column operations turn a unimodular row into the first unit vector, whose 1 is then the pivot.
void pivot_on_row(Transformed& A, std::size_t row, Context& context) {
  const Unimodular V = complete_zlp(A.matrix().select_rows({row}), context);
  A.transpose();
  A.apply(MixRows{index_range(0, A.matrix().rows()), V.inverted().transposed()}, context);
  A.transpose();
  A.pivot(row, 0, 0, context);
}

bool is_unimodular_row(const Matrix& row, Context& context) { return spans_everything(row.transposed(), context); }

/// The first attempts take one row as it is, and later ones add constant multiples of the others.
bool try_combination(Transformed& A, std::size_t attempt, Context& context) {
  const std::size_t count = A.matrix().rows();
  const std::size_t row = attempt % count;
  for (std::size_t i = 0; i < count && attempt >= count; ++i) {
    if (i != row) A.apply(AddMultiple{row, i, random_constant(A.matrix().ring(), -1, 1, context)}, context);
  }
  if (!is_unimodular_row(A.matrix().select_rows({row}), context)) return false;
  pivot_on_row(A, row, context);
  return true;
}

bool try_last_row(Transformed& A, const std::optional<Unimodular>& U, Context& context) {
  const std::size_t last = A.matrix().rows() - 1;
  if (!U || !is_unimodular_row(U->matrix.select_rows({last}) * A.matrix(), context)) return false;
  A.apply(MixRows{index_range(0, last + 1), *U}, context);
  pivot_on_row(A, last, context);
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

std::size_t split_off_hidden_units(Transformed& A, Context& context) {
  std::size_t units = split_off_units(A, context);
  while (units == 0) {
    Transformed trial = A;
    const auto reduce = [&] { return reduce_a_column(trial, context); };
    if (context.within_budget(context.budgets.column_reduction, [&] { return reduce() || trial.on_columns(reduce); }) !=
        true)
      break;
    A = std::move(trial);
    units = split_off_units(A, context);
  }
  return units;
}

bool split_off_unit_by_search(Transformed& A, Context& context) {
  constexpr std::size_t rounds = 4;
  const std::size_t size = std::max(A.matrix().rows(), A.matrix().cols());
  for (std::size_t attempt = 0; attempt < 2 * rounds * size && !A.matrix().is_zero(); ++attempt) {
    context.report({"seeking a unit pivot", attempt, 2 * rounds * size});
    const auto combine = [&](Transformed& trial) { return try_combination(trial, attempt / 2, context); };
    if (attempt_on(A, attempt % 2 == 1, context.budgets.unimodular_combination, combine, context)) return true;
  }
  return false;
}

bool split_off_unit_by_gluing(Transformed& A, const Polynomials& primes, Context& context) {
  if (A.matrix().ring().is_laurent()) return false;
  const auto glue = [&](Transformed& trial) {
    return try_last_row(trial, glued_row(trial.matrix(), primes, context), context);
  };
  return attempt_on(A, false, context.budgets.glued_row, glue, context) ||
         attempt_on(A, true, context.budgets.glued_row, glue, context);
}

}  // namespace polymat
