#pragma once

#include "matrix/context.hpp"

namespace polymat {

/// A * B for factors that may be large: the work is counted, can be stopped, and is shared among threads.
Matrix product(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
