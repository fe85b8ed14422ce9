#pragma once

// Left factors with any determinant. docs/criteria.md says when the answer can be `unknown`.

#include "theory/factorization/lattice.hpp"

namespace polymat {

/// F = G * F1 with det G = d, constant included. d must not be 0.
Factorization factor_exactly(const Matrix& F, const Polynomial& d, Context& context);

/// For an irreducible h, det G = h^r, where r is the corank of F modulo h. For any other h, det G = h.
Factorization factor_with_respect_to(const Matrix& F, const Polynomial& h, Context& context);

/// The same as factor_exactly, but a factor is neither made smaller nor checked, and its determinant is right up to a
/// constant.
Factorization decide_divisor(const Matrix& F, const Divisor& wanted, Context& context);

}  // namespace polymat
