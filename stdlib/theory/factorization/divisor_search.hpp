#pragma once

// Which divisors of d_l are determinants of left factors? There can be far too many to try each. But where the lattice
// of one is not free, only a prime through that point can mend it, which rules out most of its multiples.

#include "theory/factorization/lattice.hpp"

namespace polymat {

constexpr std::size_t most_divisors = 100'000;

/// Those that are not constant, lowest degree first. Nothing if there are more than `most`.
std::optional<std::vector<Divisor>> divisors_of(const Divisor& top, std::size_t most = most_divisors);

struct Attempt {
  /// Checked.
  std::optional<LeftFactor> factor;
  /// Whether there is proved to be none.
  bool is_refuted;
};

/// A left factor whose determinant is the first of the candidates that is found to split off.
Attempt first_factor(const Matrix& F, const std::vector<Divisor>& candidates, Context& context);

/// A left factor, not unimodular, whose determinant is a multiple of `least` and divides `most`.
Attempt factor_between(const Matrix& F, const Divisor& least, const Divisor& most, Context& context);

}  // namespace polymat
