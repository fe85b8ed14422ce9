#pragma once

// What a computation over QQ(a, k, ...) takes to be nonzero.

#include "ring/polynomial.hpp"

namespace polymat {

/// The distinct irreducible factors, in the parameters, of the numerators and denominators of some constants.
Polynomials parameter_primes(const Polynomials& constants);

}  // namespace polymat
