#pragma once

// A transvection is I + v * w, for a column v and a row w with w * v = 0. Cohn's matrix is one. No single step makes it
// smaller, but a third row gives it in about eight.

#include "matrix/operations.hpp"

namespace polymat {

/// Multiplies A by I + v * w, in steps. One of v and w must be 0 in the spare place.
void apply_transvection(Transformed& A, const Polynomials& v, const Polynomials& w, std::size_t spare,
                        Context& context);

/// Takes the transvection off either side of A that leaves it lightest. False if none is found that helps. A must be
/// unimodular, and 3x3 or larger.
bool peel_transvection(Transformed& A, Context& context);

}  // namespace polymat
