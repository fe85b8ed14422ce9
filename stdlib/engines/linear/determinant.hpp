#pragma once

// Determinants and Cramer's rule. docs/determinants.md has the methods, and how one is chosen.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// numerator / denominator, not in lowest terms.
struct MatrixFraction {
  Matrix numerator;
  Polynomial denominator;
};

/// Throws MathError unless A is square.
Polynomial determinant(const Matrix& A, Context& context);

/// adj(A) * B and det A, which may be 0. Entry (j, k) is the determinant of A with column j replaced by column k of B.
MatrixFraction cramer(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
