#pragma once

// Questions about all the left factors of a matrix at once.

#include "theory/factorization/lattice.hpp"
#include "theory/factorization/lin_bose.hpp"

namespace polymat {

struct WholeFactorization {
  Factorization whole;
  /// Their product is G. None is unimodular.
  std::vector<Matrix> chain;
  /// Whether F1 is proved factor left prime.
  bool is_prime;
};

/// Takes out as much as can be found, of d_r for a matrix of rank r. If the rows are dependent, G has r columns where
/// that can be, and its `determinant` is then the gcd of its maximal minors.
WholeFactorization factor_fully(const Matrix& F, Context& context);

struct DivisorVerdict {
  Polynomial divisor;
  Verdict verdict;
};
/// For each divisor of d_l, whether it is the determinant of a left factor. F must have full row rank.
std::vector<DivisorVerdict> left_divisors(const Matrix& F, Context& context);

/// Whether F has full row rank, and only unimodular left factors.
Verdict is_factor_left_prime(const Matrix& F, Context& context);

/// F = G * F1, where F1 is minor left prime and has as many rows as F has rank.
RankFactorization minor_prime_factor(const Matrix& F, Context& context);

/// A left factor of which every left factor is a left factor. F must have full row rank.
Factorization greatest_left_factor(const Matrix& F, Context& context);

}  // namespace polymat
