#pragma once

// From one run to QQ: other primes replay its trace until the coefficients can be reconstructed.

#include "groebner/f4/run.hpp"
#include "modular/primes.hpp"

namespace polymat::f4 {

/// For each wanted source, primitive integers that are a nonzero multiple of it modulo the run's prime. The other
/// sources stay empty. That they are right over QQ is likely, and for the caller to prove. Nothing if the run's prime
/// seems unlucky.
std::optional<Coefficients<Integer>> lift_to_integers(const Run& run, std::vector<Source> wanted, Primes& primes,
                                                      Context& context);

}  // namespace polymat::f4
