#pragma once

// The check of matrix/checks.hpp, for a determinant.

#include "matrix/operations.hpp"

namespace polymat {

bool is_determinant_at_a_point(const Matrix& A, const Polynomial& value);
/// det A. Throws CheckFailed unless it passes that test.
Polynomial checked_determinant(const Matrix& A, Context& context);

/// Whether U and V are unimodular, once F = U * D * V is checked.
bool has_unimodular_multipliers(const Matrix& F, const Decomposition& decomposition, Context& context);

}  // namespace polymat
