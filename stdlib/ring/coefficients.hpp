#pragma once

// What the coefficients of a row have in common.

#include "base/integer.hpp"
#include "ring/polynomial.hpp"

namespace polymat {

/// The least one in the parameters.
Polynomial common_denominator(const Ring& ring, const Polynomials& row);
/// In characteristic 0, the gcd of the rational numbers in the numerators.
Rational rational_content(const Polynomials& row);
/// The unit c for which row / c reads best, as Polynomial::content does for one entry.
Polynomial row_content(const Ring& ring, const Polynomials& row);

}  // namespace polymat
