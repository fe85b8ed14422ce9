#pragma once

// Where the roots of a polynomial in one variable lie, decided exactly. Both tests are false for 0. They throw
// MathError over a finite field, and if the roots depend on parameters.

#include "matrix/context.hpp"

namespace polymat {

/// Whether every root has a negative real part. Throws MathError in a Laurent ring, which cannot see a root at 0.
bool is_hurwitz(const Polynomial& p, Context& context);
/// Whether every root has an absolute value below 1.
bool is_schur(const Polynomial& p, Context& context);

/// Throws MathError over a finite field.
void require_complex_roots(const Ring& ring);

/// (1 - s)^n * p((1 + s) / (1 - s)). Its roots are on the left where those of p are in the disc, and one at -1 is lost.
Polynomial cayley_transform(const Polynomial& p, std::size_t variable, Context& context);

/// -1, 0 or 1, for a constant of QQ or a number field.
int real_sign(const Polynomial& number, Context& context);

/// The algorithms, for a monic p that is not constant. Routh's needs rational coefficients.
bool is_hurwitz_by_routh(const Polynomial& p, Context& context);
bool is_hurwitz_by_roots(const Polynomial& p, Context& context);

}  // namespace polymat
