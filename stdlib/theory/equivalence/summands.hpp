#pragma once

// A is equivalent to diag(a, A') exactly when u * A * v = a for a row u and a column v such that a divides u * A and
// A * v. Such u and v form modules, on which u * A * v / a is a bilinear form, and that form must take the value 1.

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

struct Splitting {
  std::optional<Decomposition> decomposition = {};
  /// If the values of the form for some entry do not generate (1), which refutes the diagonal.
  std::optional<because::Unsplit> obstruction = {};
};

/// Tries to bring F to these nonzero diagonal entries, as many as its rank. The decomposition is not checked.
Splitting split_into(const Matrix& F, const Polynomials& diagonal, Context& context);

}  // namespace polymat
