#pragma once

// Whether a module is projective, and so free. Minors decide that where they are few, and a resolution where they are
// not.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

bool has_free_cokernel(const Matrix& A, Context& context);
/// Of the module that the rows span.
bool is_projective(const Matrix& A, Context& context);

}  // namespace polymat
