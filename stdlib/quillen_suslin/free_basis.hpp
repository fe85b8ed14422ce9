#pragma once

#include <optional>

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Independent rows that span the same module as the rows of A. There are none unless that module is projective.
std::optional<Matrix> free_basis(const Matrix& A, Context& context);

}  // namespace polymat
