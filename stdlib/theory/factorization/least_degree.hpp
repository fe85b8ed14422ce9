#pragma once

// For a square-free d, the columns of the factor G that belongs to N(d) span the v for which N(d) * v is 0 modulo d.
// They often have a far lower degree than the rows of N(d), and linear algebra finds them, one degree after another.

#include "theory/factorization/lattice.hpp"

namespace polymat {

/// Whether it is worth a try. Modulo a coordinate, the kernel itself is as quick to find.
bool suits_least_degree(const Matrix& F, const Divisor& divisor);

enum class Taking { any_part, proper_part };

/// Of the factors that belong to the N(d), for products d of primes of the divisor, one whose columns have the least
/// degree and whose determinant is a part of the divisor. It stops at the degree of F, so to find none proves nothing.
std::optional<LeftFactor> factor_of_least_degree(const Matrix& F, const Divisor& divisor, Taking taking,
                                                 Context& context);

}  // namespace polymat
