#pragma once

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

/// Whether F is equivalent to any diagonal matrix.
Equivalence diagonalize(const Matrix& F, Context& context);

}  // namespace polymat
