#pragma once

#include "matrix/context.hpp"

namespace polymat {

/// Given all rows of a square matrix but the one at `place`: the column whose product with that row is the determinant.
Matrix cofactors_of_row(const Matrix& others, std::size_t place, Context& context);

}  // namespace polymat
