#pragma once

#include "theory/equivalence/equivalence.hpp"
#include "theory/equivalence/pieces.hpp"

namespace polymat {

/// Whether A = U * B * V. In a decomposition, D is B.
Equivalence equivalent(const Matrix& A, const Matrix& B, Context& context);

/// Its U and V, unchecked, for a caller that has no use for a `no`.
std::optional<Correspondence> find_equivalence(const Matrix& A, const Matrix& B, Context& context);
/// The same by the cheap methods alone.
std::optional<Correspondence> find_equivalence_quickly(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
