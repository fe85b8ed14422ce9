#pragma once

// A unimodular row u is good for A at a prime if u * A has no zero where that prime vanishes. If u is good at every
// prime of det A, then u * A is unimodular.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// For a square A whose reduced minors of every order generate (1), with d_1 = 1. Nothing unless one change of
/// variables turns the primes into variables and polynomials in one more variable. Otherwise a unimodular matrix whose
/// last row must be tested. It is good if there are two primes, and A has rank 1 modulo one that becomes a variable.
std::optional<Unimodular> glued_row(const Matrix& A, const Polynomials& primes, Context& context);

}  // namespace polymat
