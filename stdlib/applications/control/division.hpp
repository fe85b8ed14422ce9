#pragma once

// Euclid's division and Bezout's identity, in one variable.

#include "matrix/context.hpp"

namespace polymat {

struct RightDivision {
  Matrix Q;
  Matrix R;
};

/// A = Q * B + R, where R * B^-1 is strictly proper and Q has no negative powers. That determines both.
/// B must be square, with as many columns as A. Throws MathError if it is singular.
RightDivision right_divide(const Matrix& A, const Matrix& B, Context& context);

/// u * p + v * q = gcd, which is monic or 0. The weights have the least degrees.
struct ExtendedGcd {
  Polynomial gcd;
  Polynomial u;
  Polynomial v;
};
ExtendedGcd extended_gcd(const Polynomial& p, const Polynomial& q, Context& context);

}  // namespace polymat
