#pragma once

// Over a finite field, the divisors at infinity have finitely many classes. A walk visits each of them.

#include "theory/curves/curve_ideal.hpp"

namespace polymat {

/// Those of the balanced poles that an element of the ideal can have. It needs a budget, as there are up to about
/// q^genus classes.
IntegerLattice poles_in_class_group(const CurveIdeal& ideal, const IntegerLattice& balanced, Context& context);

}  // namespace polymat
