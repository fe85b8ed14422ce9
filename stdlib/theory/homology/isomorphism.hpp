#pragma once

// Searches for an isomorphism from coker A to coker B, with its inverse. What they find shows only that the first is a
// summand of the second. That is enough if their Fitting ideals agree.

#include "theory/homology/maps.hpp"

namespace polymat {

std::optional<Unimodular> graded_isomorphism(const Matrix& A, const Matrix& B, Context& context);
std::optional<Unimodular> low_degree_isomorphism(const Matrix& A, const Matrix& B, Budgets::Work budget,
                                                 Context& context);

/// The exact check.
bool are_inverse_isomorphisms(const Matrix& A, const Matrix& B, const Unimodular& maps, Context& context);

}  // namespace polymat
