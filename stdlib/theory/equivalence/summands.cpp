#include "theory/equivalence/summands.hpp"

#include <algorithm>

#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/unmixing.hpp"
#include "theory/completion/completion.hpp"
#include "theory/equivalence/splitting.hpp"
#include "theory/equivalence/unit_pivot.hpp"
#include "theory/factorization/lattice.hpp"

namespace polymat {
namespace {

struct Pairing {
  Matrix rows;
  /// Transposed.
  Matrix columns;
  Matrix values;
};

Pairing pairing(const Matrix& A, const Polynomial& a, Context& context) {
  const auto vanishing = [&](const Matrix& M) {
    return a.is_unit() ? Matrix::identity(A.ring(), M.rows()) : rows_vanishing_modulo(M, a, context);
  };
  const Matrix rows = vanishing(A);
  const Matrix columns = vanishing(A.transposed());
  return {rows, columns, rows * A * columns.transposed() / a};
}

/// Makes a multiple of the form's entry the only entry in row and column `place`, if the search finds a way.
bool split_off(Transformed& work, std::size_t place, const Pairing& form, Context& context) {
  Transformed values(form.values);
  if (split_off_units(values, Effort::bases, context) == 0 && !split_off_unit_by_search(values, context)) return false;
  const auto bring_first = [&](const Matrix& vectors) {
    work.apply(MixRows{index_range(place, work.matrix().rows()), complete_zlp(vectors.select_rows({0}), context)},
               context);
    work.transpose();
  };
  bring_first(values.left().times(form.rows, context));
  bring_first(values.right().times(form.columns, context));
  for (int side = 0; side < 2; ++side) {
    const Matrix A = work.matrix();
    for (std::size_t i = place + 1; i < A.rows(); ++i)
      work.apply(AddMultiple{i, place, -A(i, place) / A(place, place)}, context);
    work.transpose();
  }
  return true;
}

}  // namespace

Splitting split_into(const Matrix& F, const Polynomials& diagonal, Context& context) {
  const Budgets& budgets = context.budgets;
  Transformed work(F);
  Polynomials rest = diagonal;
  const auto so_far = [&] {
    return pull_back(
        work, 0, {Matrix::identity(F.ring(), F.rows()), work.matrix(), Matrix::identity(F.ring(), F.cols())}, context);
  };
  for (std::size_t done = 0; !rest.empty() && !work.matrix().is_diagonal(); ++done) {
    Polynomials distinct;
    std::ranges::unique_copy(rest, std::back_inserter(distinct));
    auto found = split_off_entry(work, done, distinct, budgets.glance, context);
    // At each point, equal summands cancel, so what is left must split too.
    std::vector<Pairing> forms;
    for (std::size_t k = 0; k < distinct.size() && !found; ++k) {
      const Pairing& form = forms.emplace_back(pairing(lower_right(work.matrix(), done), distinct[k], context));
      const Polynomials values = groebner(F.ring(), form.values.entries(), context);
      if (is_unit_basis(values)) continue;
      const auto [U, D, V] = so_far();
      return {std::nullopt, because::Unsplit{distinct[k], values, U, D, V, done}};
    }
    if (!found) found = split_off_entry(work, done, distinct, budgets.turn, context);
    for (std::size_t k = 0; k < distinct.size() && !found; ++k) {
      Transformed trial = work;
      if (context.within_budget(budgets.search, [&] { return split_off(trial, done, forms[k], context); }) != true)
        continue;
      work = std::move(trial);
      found = k;
    }
    if (!found) found = split_off_entry(work, done, distinct, budgets.search, context);
    if (!found) return {};
    rest.erase(std::ranges::find(rest, distinct[*found]));
  }
  return work.matrix().is_diagonal() ? Splitting{so_far()} : Splitting{};
}

}  // namespace polymat
