#pragma once

// The places of a curve over T = infinity. The curve is made smooth there, and keeps its other singular points.

#include "theory/curves/cover.hpp"

namespace polymat {

/// element / T^weight has a simple zero at the place, and neither a zero nor a pole at the others.
struct Place {
  Polynomial element;
  long weight;
  /// Of its residue field.
  long degree;
  /// The order of the pole of T.
  long ramification;
};

/// Changes the basis, until its degrees are the least ones: it then spans all that has no pole at infinity. The field
/// has no parameters.
std::vector<Place> resolve_infinity(Cover& A, Context& context);

}  // namespace polymat
