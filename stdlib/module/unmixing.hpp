#pragma once

// Elementary operations that combine several rows at once to lower a degree. With those of matrix/simplify.hpp, which
// take two rows at a time, they undo even heavy mixing.

#include "matrix/simplify.hpp"

namespace polymat {

/// Row operations only.
void shrink_rows(Transformed& A, Context& context);

/// Rows and columns, until A = diag(I, core). Returns the size of I.
std::size_t shrink(Transformed& A, Context& context);
UnitsAndCore shrunk(const Matrix& A, Context& context);

}  // namespace polymat
