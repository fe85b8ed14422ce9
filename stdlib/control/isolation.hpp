#pragma once

// The complex roots of a polynomial over QQ or a number field, each in a ball of its own. An algebraic number of the
// field is the root of its polynomial that has the greatest real part, and among those the greatest imaginary part.
//
// Arb isolates the roots of a polynomial over QQ. Over a number field that is the norm, and those of its roots are
// dropped at which the polynomial is proved not to vanish, until only as many are left as its degree.

#include "control/balls.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// The prime must be irreducible, in one variable, and free of parameters and of negative powers. Each real or
/// imaginary part is exactly 0, or is known to that many leading bits. So its sign is known.
std::vector<Ball> isolated_roots(const Polynomial& prime, long bits, Context& context);

}  // namespace polymat
