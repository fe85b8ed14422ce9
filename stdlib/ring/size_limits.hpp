#pragma once

// The limits on one polynomial.
//
// Every polynomial is checked when it is made, so no sum, product or loop of them can go far past a limit. Only what
// can leap past one in a single call to FLINT, a power or a value at a point, needs an estimate beforehand.
// Each function throws LimitError.

#include "ring/polynomial.hpp"

namespace polymat {

void require_degree(double degree);
/// Their digits, and their degree in each parameter. `height` is that of the value.
void require_small_coefficients(const Ring& ring, const FlintPolynomial& value, std::size_t height);
void require_room_for_power(const Polynomial& base, double exponent);

}  // namespace polymat
