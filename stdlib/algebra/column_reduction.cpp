#include "algebra/column_reduction.hpp"

#include <algorithm>
#include <climits>

#include "algebra/groebner.hpp"
#include "algebra/membership.hpp"
#include "matrix/laurent.hpp"
#include "matrix/simplify.hpp"

namespace polymat {
namespace {

/// The lightest vector in sight that equals `column` modulo the basis.
Polynomials lightest_equivalent(const Matrix& column, GroebnerBasis& others, Context& context) {
  const Matrix remainder = others.normal_form(column, context);
  if (best_unit(remainder, 0)) return remainder.entries();
  const Matrix unit_vectors = Matrix::identity(column.ring(), column.cols());
  const Matrix unit_remainders = others.normal_form(unit_vectors, context);
  for (std::size_t i = 0; i < column.cols(); ++i) {
    if (unit_remainders.is_zero_row(i) && remainder(0, i).is_zero()) {
      return (remainder + unit_vectors.select_rows({i})).entries();
    }
  }
  return remainder.entries();
}

bool reduce_a_polynomial_column(Transformed& A, Context& context) {
  const Matrix columns = A.matrix().transposed();
  std::vector<GroebnerBasis> others;
  for (std::size_t j = 0; j < columns.rows(); ++j)
    others.emplace_back(columns.select_rows(complement({j}, columns.rows())));

  const auto next_degree = [](const GroebnerBasis& basis) { return basis.next_degree().value_or(LONG_MAX); };
  const auto sooner = [&](const GroebnerBasis& a, const GroebnerBasis& b) { return next_degree(a) < next_degree(b); };
  while (true) {
    const long degree = next_degree(*std::min_element(others.begin(), others.end(), sooner));
    if (degree == LONG_MAX) return false;
    std::optional<std::pair<std::size_t, Polynomials>> best;
    double best_gain = 0;
    for (std::size_t j = 0; j < columns.rows(); ++j) {
      if (next_degree(others[j]) > degree) continue;
      others[j].advance(context);
      Polynomials reduced = lightest_equivalent(columns.select_rows({j}), others[j], context);
      const double gain = weight(columns.row(j)) - weight(reduced);
      if (gain <= best_gain) continue;
      best = {j, std::move(reduced)};
      best_gain = gain;
    }
    if (best) return replace_column(A, best->first, best->second, context);
  }
}

}  // namespace

bool replace_column(Transformed& A, std::size_t column, const Polynomials& wanted, Context& context) {
  return A.on_columns([&] {
    const Matrix& M = A.matrix();
    const Indices others = complement({column}, M.rows());
    const auto factors =
        lift(M.select_rows(others), Matrix::from_row(M.ring(), wanted) - M.select_rows({column}), context);
    if (!factors) return false;
    for (std::size_t k = 0; k < others.size(); ++k) A.apply(AddMultiple{column, others[k], (*factors)(0, k)}, context);
    return true;
  });
}

bool reduce_a_column(Transformed& A, Context& context) {
  return lighten_by_degrees(
      A, [&](Transformed& M) { return reduce_a_polynomial_column(M, context); }, context);
}

}  // namespace polymat
