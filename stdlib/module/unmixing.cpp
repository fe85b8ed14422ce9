#include "module/unmixing.hpp"

#include <algorithm>

#include "groebner/groebner.hpp"
#include "linear/elimination.hpp"
#include "matrix/laurent.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

/// The part of a row that has the row's degree.
Polynomials top_form(const Matrix& A, std::size_t i, long degree) {
  Polynomials form = A.row(i);
  for (Polynomial& p : form) p = homogeneous_part(p, degree);
  return form;
}

/// Lowers the degree of each row whose top form is a combination of the top forms before it. True if there was one.
bool cancel_top_forms(Transformed& A, Context& context) {
  const Matrix M = A.matrix();
  const auto cancel_all = [&](Transformed& core) {
    while (cancel_top_forms(core, context)) {
    }
  };
  if (M.ring().is_laurent()) return lighten_through_core(A, cancel_all, context);
  std::vector<std::tuple<long, double, std::size_t>> order;
  for (std::size_t i = 0; i < M.rows(); ++i) {
    if (!M.is_zero_row(i)) order.emplace_back(M.select_rows({i}).degree(), weight(M.row(i)), i);
  }
  std::sort(order.begin(), order.end());
  Indices sources;
  Matrix forms(M.ring(), 0, M.cols());
  GroebnerBasis known(forms);
  const auto advance_to = [&](GroebnerBasis& basis, long degree) -> GroebnerBasis& {
    while (basis.next_degree().value_or(degree + 1) <= degree) basis.advance(context);
    return basis;
  };
  bool changed = false;
  for (const auto& [degree, size, i] : order) {
    const Matrix form = Matrix::from_row(M.ring(), top_form(M, i, degree));
    if (!context.unassuming(
            [&, top = degree] { return advance_to(known, top).normal_form(form, context).is_zero(); })) {
      sources.push_back(i);
      forms = stack(forms, form);
      known.add(form.entries());
      continue;
    }
    GroebnerBasis recorded(forms, Record::cofactors);
    const Matrix factors =
        context.unassuming([&, top = degree] { return advance_to(recorded, top).divide(form, context).quotient; });
    for (std::size_t k = 0; k < sources.size(); ++k) {
      if (!factors(0, k).is_zero()) A.apply(AddMultiple{i, sources[k], -factors(0, k)}, context);
    }
    changed = true;
  }
  return changed;
}

/// Two greedy orders get stuck in different places. This lightens first, and if `is_done` is not content, starts again
/// with the degrees. `unmix` returns how much it has achieved.
template <class Unmix, class IsDone>
std::size_t best_of_both_orders(Transformed& A, const Unmix& unmix, const IsDone& is_done, Context& context) {
  Transformed second = A;
  const std::size_t achieved = unmix(A, false);
  if (is_done(achieved)) return achieved;
  const auto other =
      context.within_budget(context.budgets.second_order_of_unmixing, [&] { return unmix(second, true); });
  if (!other ||
      std::pair(achieved, weight(second.matrix().entries())) >= std::pair(*other, weight(A.matrix().entries())))
    return achieved;
  A = std::move(second);
  return *other;
}

/// Lowers degrees and then lightens, as long as that leaves a lighter matrix.
template <class Lower, class Lighten>
void descend(Transformed& A, bool degrees_first, const Lower& lower, const Lighten& lighten) {
  while (degrees_first && lower(A)) {
  }
  lighten(A);
  for (Transformed trial = A; lower(trial); A = trial) {
    while (lower(trial)) {
    }
    lighten(trial);
    if (weight(trial.matrix().entries()) >= weight(A.matrix().entries())) return;
  }
}

}  // namespace

void lower_row_degrees(Transformed& A, Context& context) {
  const std::size_t count = A.matrix().rows();
  const auto run = [&](Transformed& work, bool degrees_first) {
    descend(
        work, degrees_first, [&](Transformed& M) { return cancel_top_forms(M, context); },
        [&](Transformed& M) { reduce_rows_pairwise(M, context); });
    return count - work.matrix().without_zero_rows().rows();
  };
  const auto is_done = [&](std::size_t zero_rows) {
    return zero_rows + context.unassuming([&] { return sampled_rank_profile(A.matrix(), context).rank(); }) == count;
  };
  best_of_both_orders(A, run, is_done, context);
}

std::size_t split_off_units(Transformed& A, Context& context) {
  const auto lower = [&](Transformed& M) {
    return cancel_top_forms(M, context) || M.on_columns([&] { return cancel_top_forms(M, context); });
  };
  const auto lighten = [&](Transformed& M) { reduce_pairwise(M, context); };
  const auto run = [&](Transformed& work, bool degrees_first) {
    for (std::size_t done = 0;; ++done) {
      if (!degrees_first) lighten(work);
      if (degrees_first || !best_unit(work.matrix(), done)) descend(work, degrees_first, lower, lighten);
      const auto unit = best_unit(work.matrix(), done);
      if (!unit) return done;
      work.pivot(unit->first, unit->second, done, context);
    }
  };
  const auto is_done = [&](std::size_t units) {
    const Matrix core = lower_right(A.matrix(), units);
    return !gcd(core.ring(), core.entries()).is_one();
  };
  return best_of_both_orders(A, run, is_done, context);
}

UnitsAndCore without_units(const Matrix& A, Context& context) {
  Transformed work(A);
  const std::size_t units = split_off_units(work, context);
  return {units, lower_right(work.matrix(), units)};
}

}  // namespace polymat
