#pragma once

// From primes to QQ, by Chinese remaindering and rational reconstruction.

#include <flint/ulong_extras.h>

#include "groebner/f4/run.hpp"

namespace polymat::f4 {

/// The primes of the modular algorithms, in the order in which they are used.
class Primes {
 public:
  std::uint64_t next() {
    do {
      last_ -= 2;
    } while (n_is_prime(last_) == 0);
    return last_;
  }

 private:
  std::uint64_t last_ = (std::uint64_t{1} << 31U) + 1;
};

/// For each wanted source, primitive integers that are a nonzero multiple of it modulo the run's prime. The other
/// sources stay empty. That they are right over QQ is likely, and for the caller to prove. Nothing if the run's prime
/// seems unlucky.
std::optional<Coefficients<Integer>> lift_to_integers(const Run& run, std::vector<Source> wanted, Primes& primes,
                                                      Context& context);

}  // namespace polymat::f4
