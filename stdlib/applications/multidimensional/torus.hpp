#pragma once

// Zeros on the torus, where each coordinate has absolute value 1, by algebra alone. docs/stability.md has the proof.

#include "applications/multidimensional/zeros.hpp"

namespace polymat {

/// The conjugate of p, with those variables inverted, times the least monomial that clears them. With all variables, it
/// has the zeros of p on the torus. Throws MathError if the field lacks the conjugate of a coefficient.
Polynomial mirror_image(const Polynomial& p, const Indices& inverted, Context& context);

/// A common zero on the torus, if there is one. This always ends, but can take very long.
std::optional<ComplexZero> zero_on_torus(const Polynomials& ideal, Embedding& embedding, Context& context);

}  // namespace polymat
