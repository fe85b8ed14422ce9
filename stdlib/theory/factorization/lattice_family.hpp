#pragma once

// All the lattices with determinant d at once. Let d be monic of degree n in x, and S the ring of the other variables.
// Modulo d, rows of length l are rows of length n*l over S, and a lattice is a subspace of dimension n. Its Plücker
// coordinates solve linear equations over S, and it is free exactly if they have no common zero. docs/criteria.md has
// the proofs.

#include "theory/factorization/lattice.hpp"

namespace polymat {

/// F and d over the polynomials, with x/lead for x and cleared of denominators, so that d is monic in x.
struct MonicProblem {
  MonicProblem(const Matrix& given_F, const Polynomial& given_d, std::size_t variable, Context& context);

  std::size_t x;
  Matrix F;
  Polynomial d;
  /// In the given ring: the coefficient of the highest power of x.
  Polynomial lead;
  /// In the given ring, and free of x. Where none vanishes, the two problems are the same.
  Polynomials excluded;
};

struct LatticeFamily {
  /// Nothing if there would be too many coordinates.
  static std::optional<LatticeFamily> of(const Matrix& F, const Polynomial& d, std::size_t x, Context& context);

  /// The matrix over S by which A acts on rows modulo d. The coefficient of x^k in entry i has the place i*n + k.
  Matrix action_of(const Matrix& A, Context& context) const;
  std::size_t degree() const { return static_cast<std::size_t>(problem.d.degree(problem.x)); }

  MonicProblem problem;
  /// Over S: independent rows of N(d), modulo d, as many as its rank.
  Matrix kernel;
  /// Over S: generators of the solutions of the linear equations.
  Matrix coordinates;
};

/// The variables of d, by how well they serve: those in which it is monic first, and then by its degree.
Indices variables_to_project_along(const Polynomial& d);

/// Generators of the rows w with w * A = 0. They are a basis, if one comes cheaply.
Matrix kernel_with_few_rows(const Matrix& A, Context& context);

}  // namespace polymat
