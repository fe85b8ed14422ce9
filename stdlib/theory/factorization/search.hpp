#pragma once

#include "theory/factorization/lattice.hpp"

namespace polymat {

/// Looks for a left factor with a given determinant, up to a constant, where the lattices are not all forced.
/// It divides `work` among its attempts. In one or two variables its first choices always succeed.
std::optional<LeftFactor> search_for_factor(const Matrix& F, const Divisor& wanted, Budgets::Work work,
                                            Context& context);

/// For independent rows. Every left factor divides a minor prime one, and that is square, so it can be searched from
/// the right too.
std::optional<LeftFactor> search_in_minor_prime_factor(const Matrix& F, const Divisor& wanted, Context& context);

}  // namespace polymat
