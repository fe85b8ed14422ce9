#include "homology/shortening.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/membership.hpp"
#include "base/errors.hpp"
#include "engines/linear/elimination.hpp"
#include "matrix/checks.hpp"
#include "matrix/product.hpp"
#include "matrix/simplify.hpp"
#include "quillen_suslin/completion.hpp"

namespace polymat {
namespace {

void clear_column_by(Matrix& A, std::size_t row, std::size_t column, Context& context) {
  context.assume_nonzero(A(row, column));
  const NonzeroEntries source = A.nonzero_entries(row);
  for (std::size_t i = 0; i < A.rows(); ++i) {
    if (i == row || A(i, column).is_zero()) continue;
    const Polynomial factor = A(i, column) / A(row, column);
    for (const auto& [j, value] : source) {
      context.spend(product_work(factor, value));
      A(i, j) = A(i, j) - factor * value;
    }
  }
  for (const NonzeroEntry& entry : source) A(row, entry.column) = Polynomial(A.ring());
}

/// The rows and columns of the pivots.
std::pair<Indices, Indices> clear_by_units(Matrix& A, Context& context) {
  std::pair<Indices, Indices> pivots;
  for (bool has_found = true; std::exchange(has_found, false);) {
    for (std::size_t i = 0; i < A.rows(); ++i) {
      const NonzeroEntries row = A.nonzero_entries(i);
      const auto unit = std::find_if(row.rbegin(), row.rend(), [](const NonzeroEntry& e) { return e.value.is_unit(); });
      if (unit == row.rend()) continue;
      clear_column_by(A, i, unit->column, context);
      pivots.first.push_back(i);
      pivots.second.push_back(unit->column);
      has_found = true;
    }
  }
  return pivots;
}

Unimodular checked_completion(const Matrix& H, Context& context) {
  Unimodular U = complete_zlp(H, context);
  check_exactly(U.matrix.select_rows(index_range(0, H.rows())) == H, "U starts with H");
  check_inverse(U, context);
  context.assume_defined(U.matrix);
  context.assume_defined(U.inverse);
  return U;
}

Matrix lightened_basis(const Matrix& rows, Context& context) {
  Transformed basis(rows);
  context.within_budget(context.budgets.column_reduction, [&] { return reduce_rows_pairwise(basis, context); });
  return normalize_rows(basis.matrix(), context);
}

/// The rows that complete the last map pick a basis from the rows of the map before.
Matrix basis_by_completion(const Matrix& last, const Matrix& before, Context& context) {
  const Matrix added = checked_completion(last, context).matrix.select_rows(index_range(last.rows(), last.cols()));
  return lightened_basis(product(added, before, context), context);
}

}  // namespace

bool has_lower_rank_at_the_origin(const Matrix& A, std::size_t least, Context& context) {
  if (A.ring().is_laurent()) return false;
  const Matrix constants = A.map_nonzero(A.ring(), [](const Polynomial& p) { return homogeneous_part(p, 0); });
  return constants.is_zero() ? least > 0 : context.unassuming([&] { return rank(constants, context); }) < least;
}

bool splits(const Matrix& last, Context& context) {
  if (last.ring().is_laurent() || last.variables().size() < 2) return is_zlp(last, context);
  return !has_lower_rank_at_the_origin(last, last.rows(), context) &&
         GroebnerBasis(last.transposed()).finish(context).is_everything();
}

void cancel_unit_entries(std::vector<Matrix>& maps, Context& context) {
  for (std::size_t k = 2; k < maps.size(); ++k) {
    const auto [rows, columns] = clear_by_units(maps[k], context);
    if (rows.empty()) continue;
    const Indices rows_left = complement(rows, maps[k].rows());
    const Indices columns_left = complement(columns, maps[k].cols());
    maps[k - 1] = maps[k - 1].select_rows(columns_left);
    maps[k] = maps[k].submatrix(rows_left, columns_left);
    if (k + 1 < maps.size()) maps[k + 1] = maps[k + 1].select_columns(rows_left);
  }
  for (std::size_t k = 1; k < maps.size(); ++k) {
    if (maps[k].rows() == 0) maps.erase(maps.begin() + static_cast<std::ptrdiff_t>(k), maps.end());
  }
}

std::optional<Matrix> basis_of_split_syzygies(const Matrix& A, Context& context) {
  if (A.rows() <= A.cols() || !splits(A.transposed(), context)) return std::nullopt;
  return context.within_budget(context.budgets.completion_of_mixed_matrix, [&] {
    const Matrix inverse = checked_completion(A.transposed(), context).inverse;
    return lightened_basis(inverse.select_columns(index_range(A.cols(), A.rows())).transposed(), context);
  });
}

void shorten(std::vector<Matrix>& maps, Context& context) {
  while (maps.size() > 2 && splits(maps.back(), context)) {
    const Matrix last = maps.back();
    Matrix& before = maps[maps.size() - 2];
    const auto by_completion = [&] { return basis_by_completion(last, before, context); };
    const bool can_pad = maps.size() > 3;
    const Budgets::Work budget =
        can_pad ? context.budgets.completion_before_padding : context.budgets.completion_of_mixed_matrix;
    const auto basis =
        !can_pad && last.variables().size() <= 2 ? by_completion() : context.within_budget(budget, by_completion);
    if (basis) {
      before = *basis;
    } else if (can_pad) {
      const Matrix inverse = lift(last.transposed(), Matrix::identity(last.ring(), last.rows()), context).value();
      context.assume_defined(inverse);
      before = beside(before, inverse.transposed());
      Matrix& earlier = maps[maps.size() - 3];
      earlier = stack(earlier, Matrix(last.ring(), last.rows(), earlier.cols()));
    } else {
      return;
    }
    maps.pop_back();
    if (maps.back().rows() == 0) maps.pop_back();
  }
}

}  // namespace polymat
