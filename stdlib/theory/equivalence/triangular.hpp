#pragma once

// Let the primes of det A be z_i - f_i(z_1, ..., z_(i-1)) and polynomials in z_1. If the reduced minors of A of every
// order generate (1), and d_1 = 1, then u * A is unimodular for some row u. docs/criteria.md has the proof.

#include <optional>

#include "matrix/context.hpp"

namespace polymat {

/// Whether one change of variables turns the primes into variables, and polynomials in one more variable.
bool are_triangular(const Polynomials& primes);

/// That u, for such primes and a square A over a polynomial ring.
Matrix row_with_unimodular_image(const Matrix& A, const Polynomials& primes, Context& context);

}  // namespace polymat
