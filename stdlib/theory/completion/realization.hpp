#pragma once

// The companion realization of a row proper F. Its states are x_ij = (row i of F, divided by s^(j + 1)) * w without the
// remainder, and with the inputs u they turn F * w = f into (s * I - A) * x - B * u = J * f, where A and B are free of
// s.

#include "matrix/operations.hpp"

namespace polymat {

struct Realization {
  std::size_t s;
  Matrix A;
  Matrix B;
  Matrix J;
  /// x = states * w and u = inputs * w.
  Matrix states;
  Matrix inputs;
  /// w = of_states * x + of_inputs * u + direct * f.
  Matrix of_states;
  Matrix of_inputs;
  Matrix direct;
};

Realization realize(const Matrix& F, std::size_t s, Context& context);

}  // namespace polymat
