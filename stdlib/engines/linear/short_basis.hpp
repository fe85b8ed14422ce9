#pragma once

#include "matrix/context.hpp"

namespace polymat::linear {

/// Over QQ, for rows with no constant relation: an LLL-reduced basis of their constant combinations that have integer
/// coefficients.
Matrix short_basis(const Matrix& A, Context& context);

}  // namespace polymat::linear
