#pragma once

// A matrix or a cokernel splits exactly if it has a map e to itself with e * e = e, other than 0 and the identity.

#include "theory/homology/maps.hpp"

namespace polymat {

/// Among the maps of degree 0 of a graded matrix, and among the constant maps of any other.
std::optional<Matrix> plain_idempotent(const Matrix& A, Context& context);

/// Goes up by degree, and needs a budget.
std::optional<Matrix> low_degree_idempotent(const Matrix& A, Between between, Context& context);

/// A proof that a graded matrix has none: its maps of degree 0 form a field, up to nilpotent ones. This is the minimal
/// polynomial of a generator of that field. If it is linear, the proof holds over every extension.
std::optional<Polynomial> residue_field_of_endomorphisms(const Matrix& A, Context& context);

}  // namespace polymat
