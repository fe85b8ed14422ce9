#pragma once

// A unimodular row u is good for A at a prime if u * A has no zero where that prime vanishes. If u is good at every
// prime of det A, then u * A is unimodular. These take a square A whose reduced minors of every order generate (1),
// with d_1 = 1, and return a unimodular matrix whose last row is meant to be good at each of the primes.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// Nothing unless the primes are one coordinate, or all lie in one variable. Otherwise the last row is good.
std::optional<Unimodular> good_row(const Matrix& A, const Polynomials& primes, Context& context);

/// Nothing unless one change of variables turns the primes into variables and polynomials in one more variable. The
/// last row is then good where at most two of the primes meet, and must be tested.
std::optional<Unimodular> glued_row(const Matrix& A, const Polynomials& primes, Context& context);

}  // namespace polymat
