#pragma once

// Factors of an F whose rank r is less than its number of rows.

#include "theory/factorization/lattice.hpp"

namespace polymat {

/// F = G * F1, where G has r columns.
struct ThroughRank {
  std::optional<std::pair<Matrix, Matrix>> factors;
  /// Whether there are proved to be none.
  bool is_refuted;
};

/// F1 is minor left prime if any can be. In one or two variables that is always so.
ThroughRank factor_through_rank(const Matrix& F, Context& context);

}  // namespace polymat
