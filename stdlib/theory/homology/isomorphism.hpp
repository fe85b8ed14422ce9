#pragma once

#include "theory/homology/invariants.hpp"

namespace polymat {

struct Isomorphism {
  Finding finding;
  /// With a `yes`: the map from coker A to coker B, and its inverse as such a map. They are checked.
  std::optional<Unimodular> maps = {};
};

Isomorphism isomorphism(const Matrix& A, const Matrix& B, Context& context);

/// By a search alone, and not checked. If the cokernels have the same Fitting ideals, it is one.
std::optional<Matrix> likely_isomorphism(const Matrix& A, const Matrix& B, Budgets::Work budget, Context& context);

}  // namespace polymat
