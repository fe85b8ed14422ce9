#pragma once

#include "matrix/matrix.hpp"

namespace polymat {

/// numerator / denominator, not in lowest terms.
struct MatrixFraction {
  Matrix numerator;
  Polynomial denominator;
};

}  // namespace polymat
