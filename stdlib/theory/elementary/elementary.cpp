#include "theory/elementary/elementary.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/linear.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "matrix/simplify.hpp"
#include "theory/elementary/reduction.hpp"
#include "theory/elementary/short_ladder.hpp"

namespace polymat {
namespace {

std::optional<Finding> refuted_by_leading_terms(const Matrix& F, Context& context) {
  if (!is_decided_by_leading_rows(F)) return std::nullopt;
  Transformed work(F);
  cancel_leading_rows(work, context);
  if (best_unit(work.matrix(), 0)) return std::nullopt;
  context.step("Cancelling the leading terms of one row by those of the other leaves:", work.matrix());
  for (const Polynomial& p : work.matrix().entries()) context.assume_nonzero(p.leading_coefficient());
  return Finding{Verdict::no, because::LeadingRows{}, work.matrix()};
}

std::optional<Ladder> shortest_reduction(const Matrix& F, Context& context) {
  if (F.variables().size() <= 1 || is_decided_by_leading_rows(F))
    return ladder_by_reduction(F, LadderMethod::search, context);
  const auto attempt = [&](LadderMethod method, Budgets::Work budget) {
    const auto reduce = [&] { return ladder_by_reduction(F, method, context); };
    return context.within_budget(budget, reduce).value_or(std::nullopt);
  };
  const Budgets& budgets = context.budgets;
  const auto peeled = F.rows() > 2 ? attempt(LadderMethod::peel_first, budgets.ladder) : std::nullopt;
  const auto found = attempt(LadderMethod::search, peeled ? budgets.first_turn_of_search : budgets.ladder);
  return found && (!peeled || !(*peeled < *found)) ? found : peeled;
}

std::optional<Ladder> shortest_found(const Matrix& F, Context& context) {
  constexpr std::size_t most_steps_to_search = 24;
  const std::optional<Ladder> best = shortest_reduction(F, context);
  const std::size_t most_steps = std::min(most_steps_to_search, best ? best->steps.size() : most_steps_to_search);
  const auto search = [&] { return short_ladder(F, most_steps, context); };
  const auto found = context.within_budget(context.budgets.step_of_search, search).value_or(std::nullopt);
  if (!found && !best && F.rows() > 2) return ladder_by_reduction(F, LadderMethod::best, context);
  return found && (!best || !(*best < *found)) ? found : best;
}

}  // namespace

ElementaryFactors elementary_factors(const Matrix& F, Context& context) {
  const Polynomial det = determinant(F, context);
  context.step("det F =", det);
  if (!is_unit(det, context)) return {{Verdict::no, because::Determinant{det}, Polynomials{det}}};
  if (const auto finding = refuted_by_leading_terms(F, context)) return {*finding};
  const auto ladder = context.quietly([&] { return context.unassuming([&] { return shortest_found(F, context); }); });
  if (!ladder) return {{Verdict::unknown, because::Steps{}}};
  context.report({"checking"});
  check_exactly(ladder->multiplied_out(F.ring(), context) == F && agree_at_a_point(ladder->steps, ladder->diagonal, F),
                "the steps multiply to F");
  return {
      {Verdict::yes, because::Steps{ladder->steps.size(), ladder->multiplications(), multiplications_in(F.entries())}},
      ladder};
}

}  // namespace polymat
