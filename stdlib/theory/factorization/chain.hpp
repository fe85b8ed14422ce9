#pragma once

// A square matrix as a product of square matrices, none of them unimodular.

#include "theory/factorization/lattice.hpp"

namespace polymat {

struct Chain {
  std::vector<Matrix> links;
  /// Whether each is proved irreducible.
  bool is_finest;
};

/// As fine as a bounded search finds, for a G with that determinant. Their product is checked.
Chain chain_of(const Matrix& G, const Divisor& det, Context& context);

/// Whether a square F is no product of two square matrices that are not unimodular.
Verdict is_irreducible(const Matrix& F, Context& context);

}  // namespace polymat
