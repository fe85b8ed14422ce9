#pragma once

// A number field as a part of C. Each algebraic number is the root of its polynomial that has the greatest real part,
// and among such roots the greatest imaginary part. Private to ring/.
//
// This only chooses between the two square roots of a number, which are found exactly. It approximates,
// with a precision that grows with the degrees and the digits of what it is given.

#include "ring/extension.hpp"

namespace polymat {

/// Whether a nonzero polynomial in the algebraic numbers has a positive real part, or else none and a positive
/// imaginary part.
bool is_in_right_half_plane(const FlintPolynomial& number, const Extension& extension);

}  // namespace polymat
