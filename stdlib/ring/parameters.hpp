#pragma once

// What a computation over QQ(a, k, ...) takes to be nonzero.

#include "ring/polynomial.hpp"

namespace polymat {

/// The same kind of ring, with the same variables, over another field.
Ring over_field(const Ring& ring, const Field& field);

/// The distinct irreducible factors, in the parameters, of the numerators and denominators of some constants.
Polynomials parameter_primes(const Polynomials& constants);
/// Few terms and low degrees first.
void sort_for_reading(Polynomials& constants);

/// A constant that vanishes wherever all of these do, and at few other values. They must not all be 0.
Polynomial vanishing_with_all(const Polynomials& constants);

/// How many of the parameters occur.
std::size_t count_parameters(const Polynomials& polynomials);

/// The terms of the numerator, with the parameters counted as variables.
std::size_t written_terms(const Polynomial& p);
/// The bits of the largest coefficient of those.
std::size_t written_height(const Polynomial& p);

/// A variable in which p has degree 1.
std::optional<std::size_t> linear_variable(const Polynomial& p);

}  // namespace polymat
