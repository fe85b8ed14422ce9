#pragma once

// Constructions that bring a matrix nearer to its Smith form. Its entries have no common factor, and its reduced minors
// of every order generate (1).

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

/// work.matrix() is diag(entries, rest).
struct Split {
  Transformed work;
  Polynomials entries;
};

/// Both kernels split off, which leaves a square, nonsingular rest beside zeros.
Split without_kernels(const Matrix& A, Context& context);

/// Whether some theorem promises a Smith form to a square matrix whose determinant has these primes.
bool has_theorem(const Polynomials& primes);
/// For such primes: the form, or a unit pivot.
std::variant<Decomposition, Split> by_theorem(const Matrix& A, const Polynomials& primes, Context& context);

/// Seeks one of the invariant factors as a summand, by maps of low degree.
std::optional<Split> by_summand(const Matrix& A, Polynomials factors, Budgets::Work budget, Context& context);

/// For a wide F = G * F1 with G square and F1 ZLP: a completion of F1 takes F to [G, 0]. No minors are listed, and F
/// need not have passed the test. A tall F is transposed.
std::optional<Decomposition> by_zero_prime_factor(const Matrix& F, Context& context);

}  // namespace polymat
