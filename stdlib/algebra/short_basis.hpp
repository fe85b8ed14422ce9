#pragma once

#include "matrix/context.hpp"

namespace polymat {

/// For independent rows of polynomials with rational coefficients: as many constant combinations of them, also
/// independent, whose coefficients are small integers. Any other matrix is left as it is.
Matrix short_basis(const Matrix& A, Context& context);

}  // namespace polymat
