#pragma once

// Serre's reduction: F = U * diag(I, Q) * V, so that the system of Q has fewer equations and unknowns.

#include "matrix/simplify.hpp"
#include "theory/equivalence/equivalence.hpp"

namespace polymat {

struct WithUnits {
  /// Its D is diag(I, rest()).
  Decomposition decomposition;
  std::size_t units;

  Matrix rest() const { return lower_right(decomposition.D, units); }
};
/// It is not checked.
WithUnits largest_reduction(const Matrix& F, Context& context);

/// Always a `yes`, whose reason has the size of I.
Equivalence serre_reduction(const Matrix& F, Context& context);
/// The same decomposition, unchecked, whatever work came before.
Decomposition fewest_equations(const Matrix& F, Context& context);

}  // namespace polymat
