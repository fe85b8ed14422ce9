#include "matrix/product.hpp"

#include <algorithm>

#include "matrix/dense_product.hpp"
#include "matrix/laurent.hpp"
#include "matrix/parallel.hpp"
#include "matrix/sparse.hpp"

namespace polymat {

Matrix product(const Matrix& A, const Matrix& B, Context& context) {
  if (A.cols() != B.rows() || has_sparse_product(A, B)) return A * B;
  const auto multiply = [&](const Matrix& left, const Matrix& right) { return product(left, right, context); };
  if (auto result = product_of_numerators(A, B, multiply)) return std::move(*result);
  require_same_ring(A.ring(), B.ring());
  if (auto result = dense_product(A, B)) {
    context.spend(A.term_count() * B.cols() + B.term_count() * A.rows());
    return std::move(*result);
  }
  std::vector<std::uint64_t> terms(B.rows());
  std::vector<std::size_t> heights(B.rows());
  for (std::size_t k = 0; k < B.rows(); ++k) {
    for (std::size_t j = 0; j < B.cols(); ++j) {
      terms[k] += B(k, j).term_count();
      heights[k] = std::max(heights[k], B(k, j).height());
    }
  }
  std::uint64_t work = 0;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t k = 0; k < A.cols(); ++k)
      work += 1 + A(i, k).term_count() * terms[k] * (1 + (A(i, k).height() + heights[k]) / 64);
  }
  const Matrix columns = B.transposed();
  const auto row_of = [](const Matrix& M, std::size_t i) {
    return std::span(M.entries()).subspan(i * M.cols(), M.cols());
  };
  Matrix result(A.ring(), A.rows(), B.cols());
  const std::size_t count = result.entries().size();
  work = 1 + work / std::max<std::size_t>(count, 1);
  in_parallel(count, work, context, [&](std::size_t place, Context& own) {
    own.spend(work);
    const std::size_t i = place / B.cols();
    const std::size_t j = place % B.cols();
    result(i, j) = dot(A.ring(), row_of(A, i), row_of(columns, j));
  });
  return result;
}

}  // namespace polymat
