#pragma once

// Flat outputs of a system R * w = 0: some y = T * w from which each solution is w = Q * y, with y free.

#include "algebra/linear.hpp"

namespace polymat {

struct FlatOutputs {
  Matrix T;
  /// Over a power of p.
  MatrixFraction Q;
};

/// Once the nonzero p may be divided by, R * Q = 0 and T * Q = I, and the rows of I - Q * T are combinations of those
/// of R. Throws MathError if the system is not flat then, or if no basis was found.
FlatOutputs flat_outputs(const Matrix& R, const Polynomial& p, Context& context);

}  // namespace polymat
