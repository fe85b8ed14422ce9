#pragma once

// Ideals, as lists of generators.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Whether a reduced Gröbner basis is that of (1).
inline bool is_unit_basis(const Polynomials& basis) { return basis.size() == 1 && basis.front().is_unit(); }

/// The products of a generator of each, with none twice.
Polynomials ideal_product(const Polynomials& a, const Polynomials& b);
/// The products of `exponent` generators, with none twice. The exponent is at least 1.
Polynomials ideal_power(const Polynomials& generators, unsigned long exponent, Context& context);

/// Whether two reduced Gröbner bases are those of one ideal.
bool are_same_basis(const Polynomials& a, const Polynomials& b, Context& context);

/// The Gröbner basis of what is left of an ideal without its components on which one of the polynomials vanishes.
Polynomials away_from(const Polynomials& basis, const Polynomials& polynomials, Context& context);

/// The reduced Gröbner basis of the minors of one order. Units are split off first, which leaves far fewer minors.
Polynomials minor_ideal(const Matrix& A, std::size_t order, Context& context);

/// The same for the reduced minors: the minors divided by their gcd.
Polynomials reduced_minor_ideal(const Matrix& A, std::size_t order, Context& context);

/// The same for the column reduced minors.
Polynomials column_reduced_minor_ideal(const Matrix& A, Context& context);

/// The same for Fitt_j of the cokernel: the minors of order cols - j.
Polynomials fitting_ideal(const Matrix& A, long j, Context& context);

}  // namespace polymat
