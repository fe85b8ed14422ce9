#pragma once

// For which real values of its other variables and parameters a polynomial in one variable is stable, by the criterion
// of Liénard and Chipart.

#include "matrix/context.hpp"

namespace polymat {

/// Polynomials that are all positive exactly if p keeps its degree and is stable. There are none if that always holds,
/// and there is just -1 if it is seen never to. Both throw MathError unless the coefficients are real.
Polynomials hurwitz_conditions(const Polynomial& p, std::size_t variable, Context& context);
Polynomials schur_conditions(const Polynomial& p, std::size_t variable, Context& context);

}  // namespace polymat
