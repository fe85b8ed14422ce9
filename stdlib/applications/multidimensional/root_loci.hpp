#pragma once

// The curves on which a polynomial in two variables has its roots in one of them, as the other runs round the unit
// circle. They are in machine numbers, for pictures.

#include <complex>

#include "matrix/context.hpp"

namespace polymat {

/// One curve for each root. A root that does not move has a single point. A point that is not finite marks a break. The
/// coefficients of p must be complex numbers, and not all 0.
std::vector<std::vector<std::complex<double>>> root_loci(const Polynomial& p, std::size_t variable, Context& context);

}  // namespace polymat
