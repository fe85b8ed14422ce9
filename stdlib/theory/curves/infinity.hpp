#pragma once

// The places of a curve over T = infinity. The curve is made smooth there, and keeps its other singular points.

#include "algebra/finding.hpp"
#include "theory/curves/cover.hpp"

namespace polymat {

using because::Place;

/// Changes the basis, until its degrees are the least ones: it then spans all that has no pole at infinity. The field
/// has no parameters.
std::vector<Place> resolve_infinity(Cover& A, Context& context);

}  // namespace polymat
