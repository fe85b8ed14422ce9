#pragma once

#include <optional>

#include "matrix/matrix.hpp"
#include "ring/long_product.hpp"

namespace polymat {

/// A * B for factors that fit, where `long_product` takes them.
inline std::optional<Matrix> dense_product(const Matrix& A, const Matrix& B) {
  std::optional<Polynomials> entries = long_product(A.entries(), B.entries(), A.cols());
  if (!entries) return std::nullopt;
  Matrix C(A.ring(), A.rows(), B.cols());
  for (std::size_t place = 0; place < entries->size(); ++place)
    C(place / B.cols(), place % B.cols()) = std::move((*entries)[place]);
  return C;
}

}  // namespace polymat
