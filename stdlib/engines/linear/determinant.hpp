#pragma once

// Determinants and Cramer's rule, for a square matrix. docs/determinants.md has the methods, and how one is chosen.

#include "matrix/context.hpp"
#include "matrix/fraction.hpp"

namespace polymat::linear {

Polynomial determinant_of_block(const Matrix& A, Context& context);
using DeterminantOfBlock = Polynomial (*)(const Matrix& A, Context& context);
/// The product over the blocks of a block triangular form.
Polynomial determinant(const Matrix& A, Context& context, DeterminantOfBlock of_block = determinant_of_block);

/// adj(A) * B and det A, from [A, B].
MatrixFraction cramer(Matrix system, Context& context);

}  // namespace polymat::linear
