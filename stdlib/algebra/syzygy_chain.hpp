#pragma once

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Matrices A1 = A, A2, ..., Ak, where the rows of each generate the syzygies of the one before, and Ak has none.
/// It is a free resolution of the cokernel of A. In n variables, k is at most n + 3.
std::vector<Matrix> syzygy_chain(const Matrix& A, Context& context);

}  // namespace polymat
