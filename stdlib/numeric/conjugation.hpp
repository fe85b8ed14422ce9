#pragma once

// Complex conjugation, in a number field that lies in C as embedding.hpp says. Parameters count as real, and so does
// every element of a finite field.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// With each coefficient conjugated. Throws MathError if a conjugate does not lie in the field.
Matrix conjugated(const Matrix& A, Context& context);
/// The transpose of that, with each variable inverted.
Matrix paraconjugate(const Matrix& A, Context& context);

}  // namespace polymat
