#pragma once

// Proofs that F has no left factor with a given determinant, where its lattices are not all forced. Each gives the
// finding of a `no`, or nothing. docs/criteria.md has the proofs.

#include "theory/factorization/lattice.hpp"

namespace polymat {

enum class Turned { no, yes };
using Obstruction = std::optional<Finding> (*)(const Matrix& F, const Divisor& wanted, Turned turned, Context& context);

/// Away from the other primes, the forced lattices are the whole lattice.
std::optional<Finding> flaw_in_forced_part(const Matrix& F, const Divisor& wanted, Turned turned, Context& context);

/// The rows of adj G lie in N(d), and each derivative of d = det G is a combination of their entries.
std::optional<Finding> derivative_outside(const Matrix& F, const Divisor& wanted, Turned turned, Context& context);

/// The Plücker coordinates of every lattice vanish at some point.
std::optional<Finding> flaw_in_every_lattice(const Matrix& F, const Divisor& wanted, Turned turned, Context& context);

/// Where a factor loses much rank, its minors are singular on a large set. So small singular sets bound the coranks of
/// G and F1, which must add up to that of F. The rows of F must be independent.
std::optional<Finding> corank_too_high(const Matrix& F, const Divisor& wanted, Context& context);

/// If F is square, the rest of its determinant must split off on the right.
std::optional<Finding> on_either_side(Obstruction obstruction, const Matrix& F, const Divisor& wanted,
                                      Context& context);

}  // namespace polymat
