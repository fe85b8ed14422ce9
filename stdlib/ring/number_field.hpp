#pragma once

// Gcds and factors over QQ with algebraic numbers, which FLINT does not offer. Private to ring/.

#include "ring/polynomial.hpp"

namespace polymat {

/// Up to a constant. Neither a nor b may be 0.
Polynomial gcd_over_number_field(const Polynomial& a, const Polynomial& b);

/// The distinct irreducible factors, each up to a constant.
Polynomials primes_over_number_field(const Polynomial& p);

/// The exact quotient of nonzero polynomials, with the parameters taken as variables.
std::optional<FlintPolynomial> quotient_over_number_field(const FlintPolynomial& a, const FlintPolynomial& b,
                                                          const Extension& extension);

}  // namespace polymat
