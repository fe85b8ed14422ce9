#pragma once

#include "theory/factorization/factorization.hpp"

namespace polymat {

/// F = G * F1 with G of size l x r and F1 zero left prime, where r is the rank of F.
struct RankFactorization {
  Finding finding;
  std::optional<std::pair<Matrix, Matrix>> factors = {};
};

/// There is one exactly when the row reduced minors generate (1), as they do if all the r x r reduced minors do.
RankFactorization lin_bose(const Matrix& F, Context& context);

}  // namespace polymat
