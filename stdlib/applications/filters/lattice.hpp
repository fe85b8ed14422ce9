#pragma once

// A matrix over a Laurent ring is paraunitary if its paraconjugate P~ is its inverse. In one variable it is then a
// lattice: a product of sections of degree 1, times a constant matrix (Vaidyanathan). docs/lattices.md has the proofs.

#include "algebra/finding.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// I + (delay - 1) * v * v~ / (v~ * v), for a constant column v.
struct LatticeSection {
  /// The delay is a variable or its inverse.
  LatticeSection(Matrix column, Polynomial monomial, Context& context);

  Matrix matrix() const;
  /// The products with this section or its inverse on the left, by the work that rank 1 needs.
  Matrix times(const Matrix& A, Context& context) const;
  Matrix inverse_times(const Matrix& A, Context& context) const;

  Matrix v;
  Polynomial delay;
  /// v~ / (v~ * v).
  Matrix dual;
};

/// The sections from left to right, times D.
struct Lattice {
  std::vector<LatticeSection> sections;
  Matrix D;

  Matrix multiplied_out(Context& context) const;
};

/// The unitary matrix that takes the column `from` to the column `to` and moves only their difference. Both are
/// constant and of length 1.
Matrix reflection(const Matrix& from, const Matrix& to, Context& context);

struct ParaunitaryFactors {
  Finding finding;
  std::optional<Lattice> lattice = {};
};
struct ParaunitaryCompletion {
  Finding finding;
  std::optional<Matrix> U = {};
};

/// Both are for a Laurent ring, and throw MathError over a finite field. P is square.
ParaunitaryFactors paraunitary_factors(const Matrix& P, Context& context);
ParaunitaryCompletion paraunitary_completion(const Matrix& F, Context& context);

}  // namespace polymat
