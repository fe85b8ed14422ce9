#pragma once

#include "matrix/context.hpp"

namespace polymat {

/// Primes in the parameters, as few as are cheap to find, such that wherever none vanishes each list of constants has
/// one that is not 0. No list may be all 0.
Polynomials primes_that_keep_nonzero(const std::vector<Polynomials>& lists, Context& context);

}  // namespace polymat
