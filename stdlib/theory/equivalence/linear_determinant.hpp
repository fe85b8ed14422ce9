#pragma once

// In two variables, let det A have degree 1 in y, and let the minors of the next order generate (1). Then Euclid's
// algorithm makes one row 0 modulo each prime in turn, and the other rows are ZLP. docs/curves.md has the proof.

#include "theory/equivalence/smith_steps.hpp"

namespace polymat {

/// That y, for a square A with these primes, if it has two variables in a polynomial ring.
std::optional<std::size_t> variable_of_degree_one(const Matrix& A, const Polynomials& primes);

/// All unit pivots.
Split pivots_by_euclid(const Matrix& A, Polynomials primes, std::size_t y, Context& context);

}  // namespace polymat
