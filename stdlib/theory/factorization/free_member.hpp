#pragma once

// A free lattice in a family is a solution of its linear equations that has no zero, and consists of Plücker
// coordinates. The second condition is quadratic, but on the lattices through n - 1 given rows it holds by itself.

#include "theory/factorization/lattice_family.hpp"

namespace polymat {

/// A left factor with determinant d, up to a unit. In three variables it finds one, if there is any, whenever N(d)
/// modulo d has rank at most n + 1. The search needs a budget.
std::optional<LeftFactor> factor_from_family(const Matrix& F, const Divisor& wanted, Context& context);

}  // namespace polymat
