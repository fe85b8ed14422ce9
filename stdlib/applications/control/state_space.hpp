#pragma once

// Models x' = A * x + B * u, y = C * x + D * u, with constant matrices.

#include "algebra/linear.hpp"

namespace polymat {

struct StateSpace {
  Matrix A;
  Matrix B;
  Matrix C;
  Matrix D;
};

/// P = C * (s * I - A)^-1 * B + D with the fewest states, in controller form. Throws MathError unless P is proper, and
/// in one variable.
StateSpace minimal_realization(const MatrixFraction& P, Context& context);

/// Kalman's test: whether [B, A * B, ..., A^(n - 1) * B] has rank n. A is n x n, and B has n rows.
bool is_controllable(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
