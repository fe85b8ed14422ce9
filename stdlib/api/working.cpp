#include "api/working.hpp"

#include <fmt/format.h>

namespace polymat::api {

polymat::Matrix working(const Matrix& A) {
  polymat::Matrix converted(working(A.ring()), A.rows(), A.cols());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t j = 0; j < A.cols(); ++j) {
      require_same_ring(converted.ring(), working(A(i, j)).ring());
      converted(i, j) = working(A(i, j));
    }
  }
  return converted;
}

Matrix installed(const polymat::Matrix& A) {
  Matrix converted(installed(A.ring()), A.rows(), A.cols());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto& [j, value] : A.nonzero_entries(i)) converted(i, j) = installed(value);
  }
  return converted;
}

std::size_t checked_index(std::size_t index, std::size_t count, const char* noun) {
  if (index >= count) throw MathError(fmt::format("there is no {} {} among {}, counted from 0", noun, index, count));
  return index;
}

}  // namespace polymat::api
