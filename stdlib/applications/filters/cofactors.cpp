#include "applications/filters/cofactors.hpp"

#include "algebra/linear.hpp"

namespace polymat {

Matrix cofactors_of_row(const Matrix& others, std::size_t place, Context& context) {
  Matrix column(others.ring(), others.cols(), 1);
  for (std::size_t j = 0; j < others.cols(); ++j) {
    const Polynomial minor = determinant(others.select_columns(complement({j}, others.cols())), context);
    column(j, 0) = (place + j) % 2 == 0 ? minor : -minor;
  }
  return column;
}

}  // namespace polymat
