#pragma once

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Matrices A1 = A, A2, ..., Ak, where the rows of each generate the syzygies of the one before, and Ak has none.
std::vector<Matrix> free_resolution(const Matrix& A, Context& context);

}  // namespace polymat
