#pragma once

// The resultant of p and q in a variable is the determinant of Sylvester's matrix, with the rows of p on top. If p has
// the leading coefficient a and q the degree n, it is a^n times the product of the values of q at the roots of p.
//
// Both functions throw MathError for a negative power of the variable.

#include "matrix/context.hpp"

namespace polymat {

/// It is 0 if p or q is, and otherwise 1 if neither holds the variable.
Polynomial resultant(const Polynomial& p, const Polynomial& q, std::size_t variable, Context& context);

/// a^(2m - 2) times the squares of the differences of the m roots. Throws MathError unless p holds the variable.
Polynomial discriminant(const Polynomial& p, std::size_t variable, Context& context);

}  // namespace polymat
