#include "matrix/product.hpp"

#include <algorithm>

namespace polymat {

Matrix product(const Matrix& A, const Matrix& B, Context& context) {
  if (A.cols() != B.rows()) return A * B;
  std::vector<std::uint64_t> terms(B.rows());
  std::vector<std::size_t> heights(B.rows());
  for (std::size_t k = 0; k < B.rows(); ++k) {
    for (std::size_t j = 0; j < B.cols(); ++j) {
      terms[k] += B(k, j).term_count();
      heights[k] = std::max(heights[k], B(k, j).height());
    }
  }
  Matrix result(A.ring(), A.rows(), B.cols());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t k = 0; k < A.cols(); ++k)
      context.spend(1 + A(i, k).term_count() * terms[k] * (1 + (A(i, k).height() + heights[k]) / 64));
    result.set_row(i, (A.select_rows({i}) * B).entries());
  }
  return result;
}

}  // namespace polymat
