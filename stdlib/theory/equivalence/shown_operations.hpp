#pragma once

#include "matrix/operations.hpp"

namespace polymat {

/// For `explain`: the row operations that undo U and the column operations that undo V, which take F to D.
void explain_operations(const Matrix& F, const Decomposition& found, Context& context);

}  // namespace polymat
