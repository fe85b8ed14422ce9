#include "theory/equivalence/padding.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/rings.hpp"
#include "algebra/syzygies.hpp"
#include "matrix/simplify.hpp"
#include "search/methods.hpp"
#include "theory/completion/completion.hpp"
#include "theory/curves/bundles.hpp"
#include "theory/equivalence/core.hpp"
#include "theory/homology/isomorphism.hpp"

namespace polymat {
namespace {

/// work.matrix() is diag(I, core) above zero rows.
struct Padded {
  Padded(const Matrix& A, Context& context)
      : work(A),
        units(split_off_all_units(work, 2 * context.budgets.turn, context)),
        zero_rows(split_off_zero_rows(work, units, context)) {}

  Matrix nonzero_rows() const { return work.matrix().select_rows(index_range(0, work.matrix().rows() - zero_rows)); }

  Transformed work;
  std::size_t units;
  std::size_t zero_rows;
};

Matrix random_matrix(const Ring& ring, std::size_t rows, std::size_t cols, Context& context) {
  return Matrix(ring, rows, cols).map([&](const Polynomial&) { return random_constant(ring, -1, 1, context); });
}

/// If P is ZLP, the rows that complete it can be moved into the module of B.
std::optional<Matrix> by_completing(const Matrix& P, const Matrix& B, std::size_t spare, Context& context) {
  if (P.rows() + spare < P.cols() || !spans_everything(P.transposed(), context)) return std::nullopt;
  const Matrix rest = complete_zlp(P, context).matrix.select_rows(index_range(P.rows(), P.cols()));
  const auto weights = lift(stack(P, B), rest, context);
  if (!weights) return std::nullopt;
  return stack(stack(P, rest - weights->select_columns(index_range(0, P.rows())) * P),
               Matrix(P.ring(), P.rows() + spare - P.cols(), P.cols()));
}

/// For one row b, det(P + z * b) = det P + b * adj(P) * z is linear in z.
std::optional<Matrix> by_one_row(const Matrix& P, const Matrix& b, Context& context) {
  if (!P.is_square() || b.rows() != 1 || !meets(P.ring(), Need::monomial_order)) return std::nullopt;
  const auto [weights, det] = cramer(P.transposed(), b.transposed(), context);
  const Matrix given = Matrix::from_row(P.ring(), {det});
  const Matrix rest = remainder_modulo(weights, given, context);
  const auto z = lift(weights, (rest.is_zero() ? Matrix::identity(P.ring(), 1) : rest) - given, context);
  return z ? std::optional(P + z->transposed() * b) : std::nullopt;
}

/// For a P that is onto the cokernel of B: a unimodular matrix that starts with the columns [P + Z * B; R], where R is
/// `spare` rows in the module of B. With all rows of B to spare there always is one.
std::optional<Unimodular> with_spare_rows(const Matrix& P, const Matrix& B, std::size_t spare, Context& context) {
  constexpr std::size_t attempts = 12;
  const Ring& ring = P.ring();
  const std::size_t taken = std::min(spare, B.rows());
  std::vector<Matrix> choices;
  for (const Indices& rows : subset_count(B.rows(), taken) <= attempts ? subsets(B.rows(), taken)
                                                                       : std::vector<Indices>{index_range(0, taken)})
    choices.push_back(stack(stack(P, B.select_rows(rows)), Matrix(ring, spare - taken, B.cols())));
  const auto is_prime = [&](const Matrix& columns) {
    return context.within_budget(context.budgets.brief, [&] { return spans_everything(columns, context); }) == true;
  };
  const auto completed = [&](const Matrix& columns) {
    return complete_zlp(columns.transposed(), context).transposed();
  };
  if (const auto found = std::ranges::find_if(choices, is_prime); found != choices.end()) return completed(*found);
  const auto built = spare == 0 ? by_one_row(P, B, context) : by_completing(P, B, spare, context);
  if (built && is_prime(*built)) return completed(*built);
  for (std::size_t k = 0; k < attempts && taken < B.rows(); ++k) {
    const Matrix columns = choices.front() + random_matrix(ring, P.rows() + spare, B.rows(), context) * B;
    if (is_prime(columns)) return completed(columns);
  }
  return std::nullopt;
}

std::optional<Matrix> map_of_cores(const Matrix& source, const Matrix& target, Context& context) {
  const Budgets& budgets = context.budgets;
  const auto of_cores = [](const std::optional<Unimodular>& maps) {
    return maps ? std::optional(maps->matrix) : std::nullopt;
  };
  const auto maps = [&](Budgets::Work work) {
    return [&, work] { return of_cores(low_degree_isomorphism(source, target, work, context)); };
  };
  return first_answer<Matrix>(
      "map to pad", context,
      {
          {"graded maps", once(budgets.long_search),
           [&] { return of_cores(graded_isomorphism(source, target, context)); }, have_maps_in_reach(source, target)},
          {"few maps", once(budgets.turn), maps(budgets.turn)},
          {"generator of a line bundle", once(budgets.search),
           [&] { return isomorphism_of_line_bundles(source, target, context); }},
          {"maps", once(budgets.search), maps(budgets.search)},
      });
}

/// The last `count` indices, and then the others.
Indices last_first(std::size_t size, std::size_t count) {
  Indices order = index_range(0, size);
  std::ranges::rotate(order, order.end() - static_cast<std::ptrdiff_t>(count));
  return order;
}

// The columns come first, and leave two lists of generators of one module. Those are the same problem, for the module
// that their syzygies present.
std::optional<Decomposition> with_spares_of_first(const Matrix& A, const Padded& first, const Matrix& B,
                                                  const Padded& second, Context& context) {
  const Matrix Y = second.nonzero_rows();
  const Matrix core = lower_right(Y, second.units);
  const auto P = map_of_cores(lower_right(first.nonzero_rows(), first.units), core, context);
  const auto found = P ? with_spare_rows(*P, core, first.units, context) : std::nullopt;
  if (!found) return std::nullopt;
  const Indices of_A = last_first(A.cols(), first.units);
  const Indices of_B = last_first(A.cols(), second.units);
  const Unimodular Q{found->matrix.submatrix(of_A, of_B), found->inverse.submatrix(of_B, of_A)};
  const Matrix X = first.nonzero_rows() * Q.matrix;
  const auto weights = lift(Y, X, context);
  const auto U = weights ? with_spare_rows(*weights, syzygies(Y, context), first.zero_rows, context) : std::nullopt;
  if (!U) return std::nullopt;
  return between(first.work, second.work, {U->matrix, B, Q.inverse}, context);
}

}  // namespace

std::optional<Decomposition> through_cokernels(const Matrix& A, const Matrix& B, Context& context) {
  const Padded first(A, context);
  const Padded second(B, context);
  if (first.units >= second.units) return with_spares_of_first(A, first, B, second, context);
  const auto back = with_spares_of_first(B, second, A, first, context);
  if (!back) return std::nullopt;
  return Decomposition{with_inverse(back->U, context).inverse, B, with_inverse(back->V, context).inverse};
}

}  // namespace polymat
