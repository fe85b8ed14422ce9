#pragma once

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

/// Whether A = U * B * V. In a decomposition, D is B.
Equivalence equivalent(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
