#pragma once

// Let A be square and nonsingular, with reduced minors of every order that generate (1). A unimodular U is adapted to A
// at a prime if the rows of U * A hold that prime as often as the entries of the Smith form do, highest power first. If
// that is so at every prime of det A, then U * A = D * V, where D is the Smith form in reverse, and V is unimodular.

#include "matrix/operations.hpp"

namespace polymat {

/// For a prime that is a coordinate or, outside a Laurent ring, lies in one variable. docs/criteria.md has the proof.
Unimodular adapted_basis(const Matrix& A, const Polynomial& prime, Context& context);

}  // namespace polymat
