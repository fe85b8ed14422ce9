#pragma once

// Guesses at all the roots of a polynomial, by Aberth's iteration in machine numbers. Nothing here is proved.

#include <flint/fmpz_poly.h>

#include <vector>

#include "numeric/ball.hpp"

namespace polymat {

/// One point for each root. None if the iteration does not settle, as when the coefficients are out of range.
std::vector<Ball> guessed_roots(const fmpz_poly_struct* p);

}  // namespace polymat
