#pragma once

#include "algebra/finding.hpp"
#include "theory/elementary/ladder.hpp"

namespace polymat {

struct ElementaryFactors {
  Finding finding;
  /// With a `yes`. It has been multiplied out.
  std::optional<Ladder> ladder = {};
};

/// Whether a square F is a product of elementary matrices and a diagonal of units.
ElementaryFactors elementary_factors(const Matrix& F, Context& context);

}  // namespace polymat
