#include "equivalence/summands.hpp"

#include "equivalence/unit_pivot.hpp"
#include "factorization/lattice.hpp"
#include "groebner/groebner.hpp"
#include "module/ideals.hpp"
#include "quillen_suslin/completion.hpp"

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

/// Makes a multiple of `a` the only entry in row and column `place`, if the search finds a way.
bool split_off(Transformed& work, std::size_t place, const Polynomial& a, Context& context) {
  const Pairing form = pairing(lower_right(work.matrix(), place), a, context);
  Transformed values(form.values);
  if (split_off_hidden_units(values, context) == 0 && !split_off_unit_by_search(values, context)) return false;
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
  const Ring& ring = F.ring();
  Transformed work(F);
  Polynomials rest = diagonal;
  for (std::size_t i = 0; i < rest.size() && !work.matrix().is_diagonal();) {
    if (!split_off(work, diagonal.size() - rest.size(), rest[i++], context)) continue;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i - 1));
    i = 0;
  }
  if (work.matrix().is_diagonal()) {
    return {pull_back(work, 0, {Matrix::identity(ring, F.rows()), work.matrix(), Matrix::identity(ring, F.cols())},
                      context)};
  }
  // At each point, equal summands cancel, so what is left must split too.
  const Matrix remainder = lower_right(work.matrix(), diagonal.size() - rest.size());
  for (const Polynomial& a : rest) {
    const Polynomials values = groebner(ring, pairing(remainder, a, context).values.entries(), context);
    if (!is_unit_basis(values)) return {std::nullopt, values};
  }
  return {};
}

}  // namespace polymat
