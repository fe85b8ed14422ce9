#pragma once

// Paraunitary matrices. A script can neither invert a variable nor conjugate a number, so a matrix is stated once more
// in pieces on which both are plain.

#include "certificates/proof.hpp"

namespace polymat::proofs {

/// Whether A * A~ = I. Throws MathError for an algebraic number that is no square root of an integer.
Condition has_orthonormal_rows(Proof& proof, const std::string& name, const Known& A);

void check_lattice(Proof& proof, const Known& F, const Known& vectors, const Known& delays, const Known& D);

}  // namespace polymat::proofs
