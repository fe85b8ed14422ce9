#pragma once

// Complex conjugation, in a number field that lies in C as embedding.hpp says. Parameters count as real, and so does
// every element of a finite field.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// The transpose, with each variable inverted and each coefficient conjugated. Throws MathError if the conjugate of a
/// coefficient does not lie in the field.
Matrix paraconjugate(const Matrix& A, Context& context);

}  // namespace polymat
