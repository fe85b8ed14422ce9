#include "algebra/constant_relations.hpp"

#include <algorithm>

#include "algebra/rings.hpp"
#include "engines/linear/constant_relations.hpp"
#include "matrix/laurent.hpp"

namespace polymat {

Matrix constant_relations(const Matrix& A, Context& context) {
  require(A.ring(), Need::field);
  return transfer(linear::constant_relations(cleared(A), context), A.ring());
}

std::size_t dependent_row(const Matrix& relations, std::size_t i) { return relations.nonzero_entries(i).back().column; }

Indices independent_rows(const Matrix& relations) {
  Indices dependent;
  for (std::size_t i = 0; i < relations.rows(); ++i) dependent.push_back(dependent_row(relations, i));
  return complement(dependent, relations.cols());
}

Matrix flattened(const std::vector<Matrix>& matrices) {
  std::vector<Polynomials> rows;
  rows.reserve(matrices.size());
  for (const Matrix& A : matrices) rows.push_back(A.entries());
  return Matrix::from_rows(matrices.front().ring(), rows.front().size(), rows);
}

Matrix combination(const Polynomials& weights, const std::vector<Matrix>& matrices) {
  Matrix total(matrices.front().ring(), matrices.front().rows(), matrices.front().cols());
  for (std::size_t i = 0; i < std::min(weights.size(), matrices.size()); ++i) {
    for (std::size_t row = 0; row < total.rows() && !weights[i].is_zero(); ++row) {
      for (const auto& [j, value] : matrices[i].nonzero_entries(row))
        total(row, j) = total(row, j) + weights[i] * value;
    }
  }
  return total;
}

std::vector<Matrix> independent_matrices(const std::vector<Matrix>& matrices, Context& context) {
  std::vector<Matrix> kept;
  if (matrices.empty()) return kept;
  for (const std::size_t i : independent_rows(constant_relations(flattened(matrices), context)))
    kept.push_back(matrices[i]);
  return kept;
}

}  // namespace polymat
