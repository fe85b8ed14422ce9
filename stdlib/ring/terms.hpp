#pragma once

// Taking a polynomial apart and putting it together, each in one pass over its terms.

#include "ring/laurent.hpp"

namespace polymat {

struct PowerPart {
  unsigned long exponent;
  /// A polynomial in the other variables.
  Polynomial coefficient;
};
/// The powers of a variable that occur, highest first. There must be no negative powers.
std::vector<PowerPart> by_powers_of(const Polynomial& p, std::size_t variable);

/// The inverse of `laurent_terms`. The terms may come in any order, and repeat.
Polynomial sum_of_terms(const Ring& ring, const std::vector<LaurentTerm>& terms);

}  // namespace polymat
