#include "theory/equivalence/serre.hpp"

#include <algorithm>

#include "algebra/ideals.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "matrix/simplify.hpp"
#include "theory/completion/completion.hpp"
#include "theory/equivalence/core.hpp"
#include "theory/equivalence/smith.hpp"
#include "theory/equivalence/unit_pivot.hpp"

namespace polymat {
namespace {

WithUnits reduction_from(Transformed work, Context& context) {
  const std::size_t units = split_off_all_units(work, context.budgets.pair_search, context);
  const Matrix Q = lower_right(work.matrix(), units);
  return {
      pull_back(work, units, {Matrix::identity(Q.ring(), Q.rows()), Q, Matrix::identity(Q.ring(), Q.cols())}, context),
      units};
}

WithUnits from_smith_form(const Decomposition& found) {
  const Polynomials diagonal = diagonal_of(found.D);
  return {found, static_cast<std::size_t>(std::ranges::count_if(diagonal, &Polynomial::is_one))};
}

/// One unit at a time can lead into a dead end. Rows that are ZLP together give as many at once.
std::optional<WithUnits> with_more_units(const Matrix& F, std::size_t count, Context& context) {
  constexpr std::size_t most_subsets = 60;
  for (const bool on_columns : {false, true}) {
    const Matrix A = on_columns ? F.transposed() : F;
    if (subset_count(A.rows(), count) > most_subsets) continue;
    for (const Indices& rows : subsets(A.rows(), count)) {
      if (!spans_everything(A.select_rows(rows).transposed(), context)) continue;
      Transformed work(A);
      pivot_on_rows(work, rows, context);
      if (on_columns) work.transpose();
      return reduction_from(work, context);
    }
  }
  return std::nullopt;
}

/// No further unit splits off unless the entries of the rest generate (1).
std::optional<Polynomials> ideal_of_entries(const Matrix& Q, Context& context) {
  return context.as_claim(
      [&] { return context.try_within(context.budgets.invariant, [&] { return minor_ideal(Q, 1, context); }); });
}

}  // namespace

WithUnits largest_reduction(const Matrix& F, Context& context) {
  const auto is_prime = [&] { return is_zlp(F.rows() < F.cols() ? F : F.transposed(), context); };
  if (F.variables().size() <= 1 ||
      (!F.is_square() && context.within_budget(context.budgets.invariant, is_prime) == true))
    return from_smith_form(smith_form(F, context).decomposition.value());
  WithUnits best = reduction_from(Transformed(F), context);
  const auto may_go_on = [&] {
    const auto ideal = context.unassuming([&] { return ideal_of_entries(best.rest(), context); });
    return ideal && is_unit_basis(*ideal);
  };
  while (may_go_on()) {
    const auto better = context.within_budget(context.budgets.pair_search, [&]() -> std::optional<WithUnits> {
      if (auto found = with_more_units(F, best.units + 1, context)) return found;
      const auto smith = smith_form(F, context).decomposition;
      return smith ? std::optional(from_smith_form(*smith)) : std::nullopt;
    });
    if (!better || !*better || (*better)->units <= best.units) break;
    best = **better;
  }
  return best;
}

Equivalence serre_reduction(const Matrix& F, Context& context) {
  const WithUnits found =
      context.quietly([&] { return context.unassuming([&] { return largest_reduction(F, context); }); });
  const auto& [U, D, V] = found.decomposition;
  if (found.units > 0)
    context.step("These combinations of the rows of F are ZLP, and start V:",
                 V.select_rows(index_range(0, found.units)));
  context.step("The equations that are left, in the unknowns that are left:", found.rest());
  const auto ideal = ideal_of_entries(found.rest(), context);
  if (ideal) context.step("The Gröbner basis of their entries:", *ideal);
  return {{Verdict::yes, because::Units{found.units, ideal}}, verified(F, found.decomposition, context)};
}

}  // namespace polymat
