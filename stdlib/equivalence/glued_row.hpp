#pragma once

// A unimodular row u is good for A at a prime if u * A has no zero where that prime vanishes. If u is good at every
// prime of det A, then u * A is unimodular.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// For a square A whose reduced minors of every order generate (1), with d_1 = 1. Nothing unless one change of
/// variables turns the primes into variables and polynomials in one more variable. Otherwise a unimodular matrix whose
/// last row is good where at most two of the primes meet, and must be tested.
std::optional<Unimodular> glued_row(const Matrix& A, const Polynomials& primes, Context& context);

}  // namespace polymat
