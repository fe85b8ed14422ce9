#pragma once

#include <optional>

#include "matrix/matrix.hpp"

namespace polymat {

/// A nonzero multiple of A modulo a large prime, with values for the parameters and for all the algebraic numbers of
/// the field. A search runs far faster there, and what it finds shows where to look over the field. Nothing if the
/// field is finite, or has few such primes, or if the ring has no monomial order.
std::optional<Matrix> image_modulo_prime(const Matrix& A);

}  // namespace polymat
