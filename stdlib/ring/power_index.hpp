#pragma once

// To find one coefficient of a polynomial takes a pass over its terms, so a loop over all would take quadratic time.

#include <map>
#include <mutex>

#include "ring/flint_polynomial.hpp"

namespace polymat {

/// Sorts the terms of one polynomial by a variable, once that has been asked for often. Threads may share it.
class PowerIndex {
 public:
  /// A shorter polynomial is quicker to scan.
  static constexpr std::size_t least_terms = 256;

  /// That of generator^exponent. p must be the same in every call.
  FlintPolynomial coefficient(const FlintPolynomial& p, std::size_t generator, unsigned long exponent);

 private:
  struct ByGenerator {
    std::size_t requests = 0;
    /// The exponent and the place of each term, in ascending order.
    std::vector<std::pair<unsigned long, std::size_t>> terms;
  };

  std::mutex mutex_;
  std::map<std::size_t, ByGenerator> by_generator_;
};

}  // namespace polymat
