#pragma once

#include "matrix/context.hpp"

namespace polymat {

/// A * B for factors that may be large: the work is counted a row at a time, so that it can be stopped.
Matrix product(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
