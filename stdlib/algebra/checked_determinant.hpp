#pragma once

// The check of matrix/checks.hpp, for a determinant.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

bool is_determinant_at_a_point(const Matrix& A, const Polynomial& value);
/// det A. Throws CheckFailed unless it passes that test.
Polynomial checked_determinant(const Matrix& A, Context& context);

}  // namespace polymat
