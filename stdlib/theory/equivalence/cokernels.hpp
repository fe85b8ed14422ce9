#pragma once

// Whether two matrices of any shapes present the same module.

#include "theory/homology/invariants.hpp"

namespace polymat {

struct Isomorphism {
  Finding finding;
  /// With a `yes`: the map from coker A to coker B, and its inverse as such a map. They are checked.
  std::optional<Unimodular> maps = {};
};

Isomorphism isomorphism(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
