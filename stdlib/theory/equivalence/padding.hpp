#pragma once

// Isomorphic cokernels make two matrices equivalent if they have enough units and zero rows to spare (Fitting,
// Warfield). docs/criteria.md has the construction.

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

/// A = U * B * V from a search for such an isomorphism. The matrices have one shape. It is not checked.
std::optional<Decomposition> through_cokernels(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
