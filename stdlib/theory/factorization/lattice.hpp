#pragma once

// A left factor G of F is fixed, up to a unimodular matrix, by the lattice that the rows of G^-1 span, and that by one
// lattice at each prime of det G. docs/criteria.md has the proofs.

#include <limits>

#include "ring/divisibility.hpp"
#include "theory/factorization/factorization.hpp"

namespace polymat {

/// A product of prime powers, up to a constant.
using Divisor = std::vector<PrimePower>;

Polynomial expanded(const Ring& ring, const Divisor& divisor);
/// What is left of the divisor once `taken` is divided out, or nothing if that does not divide it.
std::optional<Divisor> without(const Divisor& divisor, Polynomial taken);

/// F at one prime, and the exponent that det G should have there.
struct LocalProblem {
  static constexpr unsigned long unbounded = std::numeric_limits<std::uint32_t>::max();

  Polynomial prime;
  unsigned long wanted;
  /// The exponents of the prime in the d_i/d_(i-1) that it divides, ascending. Past the rank they are unbounded.
  std::vector<unsigned long> exponents;

  /// The exponent of det G for the lattice N(prime^t).
  unsigned long length(unsigned long t) const;
  bool is_possible() const { return wanted <= length(unbounded); }
  /// Whether only one lattice has the wanted exponent.
  bool is_forced() const { return exponents.size() == 1 || wanted == length(unbounded); }
};

std::vector<LocalProblem> local_problems(const Matrix& F, const Divisor& wanted, Context& context);
bool are_forced(const std::vector<LocalProblem>& problems);

/// Generators of N(d) = {w : w * F = 0 modulo d}.
Matrix generators_vanishing_modulo(const Matrix& F, const Polynomial& d, Context& context);
/// The same without the rows that a bounded search finds redundant.
Matrix rows_vanishing_modulo(const Matrix& F, const Polynomial& d, Context& context);

struct LatticeFactor {
  /// Exactly if the lattice is free. Its determinant is right up to a constant.
  std::optional<LeftFactor> factor;
  /// Otherwise, the Gröbner basis of an ideal whose zeros are the points where the lattice is not free.
  Polynomials obstruction = {};
};

/// The left factor of F that belongs to the lattice N(d) of A, which must lie in N(d) of F.
LatticeFactor factor_from_lattice(const Matrix& F, const Matrix& A, const Polynomial& d, Context& context);

/// The same for the lattice of d * I and some rows of N(d). It must be the intersection of its localizations.
LatticeFactor factor_from_rows(const Matrix& F, const Matrix& rows, const Polynomial& d, Context& context);

/// The d for which N(d) is the lattice at the primes where that is forced.
Polynomial modulus_of_forced_lattice(const Ring& ring, const std::vector<LocalProblem>& problems);

/// For a divisor whose lattices are all forced.
LatticeFactor forced_factor(const Matrix& F, const std::vector<LocalProblem>& problems, Context& context);

/// Away from the other primes, the forced lattices are the whole lattice, and so must be free. This is the Gröbner
/// basis of an ideal whose zeros are the closure of the points there where they are not.
Polynomials where_forced_part_is_not_free(const Matrix& F, const Divisor& wanted, Context& context);

}  // namespace polymat
