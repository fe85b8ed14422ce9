#pragma once

// In two variables, let det A have degree 1 in y, and let the minors of the next order generate (1). Then Euclid's
// algorithm makes one row a multiple of each prime in turn. docs/curves.md has the proof.

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

/// That y, if A has two variables in a polynomial ring.
std::optional<std::size_t> variable_of_degree_one(const Matrix& A, const Polynomial& det);

/// The determinant comes first in D. It is not checked.
Decomposition smith_form_by_euclid(const Matrix& A, const Polynomial& det, std::size_t y, Context& context);

}  // namespace polymat
