#pragma once

// Ring homomorphisms and remainders, entry by entry.

#include "matrix/operations.hpp"
#include "ring/substitution.hpp"

namespace polymat {

/// The images under which `compose` changes nothing.
Polynomials identity_images(const Ring& ring);

Matrix composed(const Matrix& A, const Polynomials& images);
Unimodular composed(const Unimodular& U, const Polynomials& images);

/// The constant terms, in a ring that has an origin.
Matrix at_origin(const Matrix& A);

/// F modulo h.
Matrix restrict(const Matrix& F, const Coordinate& h, Context& context);
Matrix remainders(const Matrix& A, const Polynomial& divisor);

}  // namespace polymat
