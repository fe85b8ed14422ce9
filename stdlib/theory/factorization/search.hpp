#pragma once

#include "theory/factorization/lattice.hpp"

namespace polymat {

/// Looks for a left factor with a given determinant, up to a constant, where the lattices are not all forced.
/// The search is bounded by work, except in one or two variables, where its first choices always succeed.
std::optional<LeftFactor> search_for_factor(const Matrix& F, const Divisor& wanted, Budgets::Work budget,
                                            Context& context);

}  // namespace polymat
