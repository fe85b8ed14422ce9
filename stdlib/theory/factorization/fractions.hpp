#pragma once

#include "algebra/finding.hpp"
#include "matrix/context.hpp"
#include "matrix/fraction.hpp"

namespace polymat {

/// P = D^-1 * N, with [D, N] minor left prime, and with no common content in a row of D.
struct LeftFraction {
  Matrix D;
  Matrix N;
};

struct CoprimeFraction {
  Finding finding;
  /// [q * I, A], for P = A / q. The finding is on its minor prime factor.
  Matrix F;
  std::optional<LeftFraction> fraction = {};
};

CoprimeFraction left_fraction(const MatrixFraction& P, Context& context);

}  // namespace polymat
