#pragma once

// The value of a polynomial where its variables are polynomials, or fractions of them.

#include <span>

#include "ring/polynomial.hpp"

namespace polymat {

/// variable = above / below.
struct Replacement {
  std::size_t variable;
  Polynomial above;
  Polynomial below;
};

/// The numerator and the denominator of p with all the replacements made at once. They may share a factor. p must have
/// no negative powers.
std::pair<Polynomial, Polynomial> horner(const Polynomial& p, std::span<const Replacement> replacements);

}  // namespace polymat
