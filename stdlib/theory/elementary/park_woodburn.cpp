#include "theory/elementary/park_woodburn.hpp"

#include <algorithm>

#include "algebra/ideals.hpp"
#include "algebra/membership.hpp"
#include "base/errors.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/laurent.hpp"
#include "matrix/simplify.hpp"
#include "ring/divisibility.hpp"
#include "theory/completion/last_row.hpp"
#include "theory/completion/park.hpp"
#include "theory/elementary/transvections.hpp"

namespace polymat {
namespace {

struct Patch {
  Transvections on_rows;
  Transvections on_columns;

  Polynomial conductor() const { return lcm(on_rows.conductor(), on_columns.conductor()); }
};

/// Patches that free diag(M, 1) of X, and whose conductors generate (1).
struct PatchCover {
  std::size_t X;
  std::vector<Patch> patches = {};
  Polynomials conductors = {};

  long degree() const {
    return std::ranges::max(conductors, {}, [](const auto& c) { return c.degree(); }).degree();
  }
};

std::optional<Patch> patch_from(const Matrix& M, std::size_t line, std::size_t X, const Polynomials& uncovered,
                                Context& context) {
  const bool is_column = line >= 2;
  auto steps = local_euclid(is_column ? M.transposed() : M, line % 2, X, uncovered, context);
  if (!steps) return std::nullopt;
  if (is_column) std::swap(steps->on_rows, steps->on_columns);
  return Patch{{M.ring(), steps->on_rows, X, context}, {M.ring(), steps->on_columns, X, context}};
}

Polynomial without_repeated_factors(const Polynomial& p) {
  Polynomial product(p.ring(), 1);
  for (const PrimePower& part : factor(p).powers) product = product * part.prime;
  return product;
}

/// Euclid's algorithm may start on any of the four rows and columns, and the costs differ hugely. Each gets the budget.
std::optional<PatchCover> patch_cover(const Matrix& M, std::size_t X, Budgets::Work budget, Context& context) {
  PatchCover cover{X};
  for (Polynomials uncovered; !is_unit_basis(uncovered);) {
    std::optional<Patch> best;
    for (std::size_t line = 0; line < 4; ++line) {
      auto patch = context.within_budget(budget, [&] { return patch_from(M, line, X, uncovered, context); })
                       .value_or(std::nullopt);
      if (patch && (!best || patch->conductor().degree() < best->conductor().degree())) best = std::move(patch);
    }
    if (!best) return std::nullopt;
    cover.patches.push_back(*best);
    cover.conductors.push_back(best->conductor());
    uncovered.push_back(without_repeated_factors(best->conductor()));
    uncovered = minor_ideal(Matrix::from_column(M.ring(), uncovered), 1, context);
    if (uncovered.size() == 1) uncovered = {without_repeated_factors(uncovered.front())};
  }
  return cover;
}

std::optional<PatchCover> least_cover(const Matrix& M, Budgets::Work budget, Context& context) {
  std::optional<PatchCover> best;
  for (const std::size_t X : M.variables()) {
    auto cover = patch_cover(M, X, budget, context);
    if (cover && (!best || cover->degree() < best->degree())) best = std::move(cover);
  }
  return best;
}

void set_variable_to_zero(Transformed& A, const PatchCover& cover, Context& context) {
  const Ring& ring = A.matrix().ring();
  const Matrix weights = lift(Matrix::from_column(ring, cover.conductors), Matrix::identity(ring, 1), context).value();
  const Polynomial X = Polynomial::variable(ring, cover.X);
  Polynomial point = X;
  for (std::size_t k = 0; k < cover.patches.size(); ++k) {
    context.report({"patching", k, cover.patches.size()});
    const Polynomial next = point - weights(0, k) * cover.conductors[k] * X;
    if (next == point) continue;
    cover.patches[k].on_rows.carry(A, point, next, context);
    A.transpose();
    cover.patches[k].on_columns.carry(A, point, next, context);
    A.transpose();
    point = next;
  }
}

std::optional<Transformed> without_a_variable(const Matrix& M, Budgets::Work turn, Context& context) {
  const auto cover = least_cover(M, turn, context);
  if (!cover) return std::nullopt;
  Transformed work(block_diagonal(M, Matrix::identity(M.ring(), 1)));
  set_variable_to_zero(work, *cover, context);
  return work;
}

/// Multiplies three rows of A by diag(M, 1).
void mix_by_steps(Transformed& A, const MixRows& M, const BlockFactoring& of_block, Context& context) {
  Indices places = M.rows;
  places.push_back(complement(places, A.matrix().rows()).front());
  const Ladder inverse = of_block(block_diagonal(M.by.inverse, Matrix::identity(A.matrix().ring(), 1)));
  replay(A, inverse.undoing(), places, context);
}

RowOperations through_polynomials(const Matrix& column, const BlockFactoring& of_block, Context& context) {
  const Ring& ring = column.ring();
  std::vector<ChangeOfVariables> changes = monomial_changes(column.transposed(), context);
  changes.insert(changes.begin(), {identity_images(ring), identity_images(ring)});
  for (const ChangeOfVariables& change : changes) {
    const Matrix changed = composed(column, change.forward);
    if (!spans_everything(row_cores(changed), context)) continue;
    RowOperations steps;
    for (std::size_t i = 0; i < column.rows(); ++i)
      steps.push(ScaleRow{i, compose(Polynomial(ring, 1) / monomial_content(ring, {changed(i, 0)}), change.backward)});
    steps.append(steps_to_a_unit(row_cores(changed), of_block, context),
                 [&](const Polynomial& p) { return compose(transfer(p, ring), change.backward); });
    return steps;
  }
  throw CheckFailed("the Laurent column is unimodular");
}

}  // namespace

Ladder ladder_of_block(const Matrix& M, const BlockFactoring& rest, Context& context) {
  constexpr Budgets::Work turns_in_an_attempt = 100;
  const Ring& ring = M.ring();
  std::vector<ChangeOfVariables> changes{{identity_images(ring), identity_images(ring)}};
  for (Budgets::Work budget = context.budgets.glimpse;; budget *= 4) {
    for (const auto& [forward, backward] : changes) {
      const auto attempt = [&, changed = composed(M, forward)] { return without_a_variable(changed, budget, context); };
      auto work = context.within_budget(turns_in_an_attempt * budget, attempt).value_or(std::nullopt);
      if (!work) continue;
      replay(*work, rest(work->matrix()).undoing(), {0, 1, 2}, context);
      Ladder ladder = Ladder::of(*work);
      for (AddMultiple& step : ladder.steps) step.factor = compose(step.factor, backward);
      return ladder;
    }
    // A monic entry makes sure of an end. A shear also parts the points at which Euclid's algorithm is hindered.
    changes.push_back(shear_to_a_monic_entry(Matrix::from_row(ring, M.entries()), context));
  }
}

RowOperations steps_to_a_unit(const Matrix& column, const BlockFactoring& of_block, Context& context) {
  if (best_unit(column, 0)) return {};
  if (column.ring().is_laurent()) return through_polynomials(column, of_block, context);
  if (column.rows() == 2) {
    const Matrix M = complete_with_last_row(column.transposed(), context).matrix.transposed();
    return of_block(block_diagonal(M, Matrix::identity(M.ring(), 1))).undoing();
  }
  const ChangeOfVariables change = make_an_entry_monic(column.transposed(), context);
  Transformed row(composed(column, change.forward).transposed());
  eliminate_by_patching(row, find_monic_entry(row.matrix()).value(), context);
  Transformed work(composed(column, change.forward));
  for (const RowOperation& operation : row.right().list()) {
    if (const auto* block = std::get_if<MixRows>(&operation)) {
      mix_by_steps(work, *block, of_block, context);
    } else {
      work.apply(operation, context);
    }
  }
  const auto changed_back = [&](const Polynomial& p) { return compose(p, change.backward); };
  RowOperations steps;
  steps.append(work.left(), changed_back);
  steps.append(steps_to_a_unit(work.matrix(), of_block, context), changed_back);
  return steps;
}

}  // namespace polymat
