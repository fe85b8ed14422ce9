#pragma once

// Algorithm 1 of Lu, Wang and Xiao, "New Remarks on the Factorization and Equivalence Problems for a Class of
// Multivariate Polynomial Matrices", for h = c * z - f with f free of z.

#include "factorization/factorization.hpp"
#include "matrix/operations.hpp"
#include "ring/substitution.hpp"

namespace polymat {

/// The left kernel of F modulo h, and whether it splits off.
struct KernelModulo {
  std::size_t corank;
  /// The reduced Gröbner basis of the column reduced minors of F modulo h.
  Polynomials reduced_minors;
  /// If they generate (1): a U whose first `corank` rows are a basis of the kernel.
  std::optional<Unimodular> U;
};

KernelModulo kernel_modulo(const Matrix& F, const Coordinate& h, Context& context);

/// G = U^-1 * diag(h, ..., h, 1, ..., 1) and its cofactor, where h divides the first `count` rows of U * F.
LeftFactor extract_rows(const Matrix& F, const Unimodular& U, const Polynomial& h, std::size_t count);

/// F = G * F1 with det G = h^r, where r is the corank of F modulo h.
Factorization factor_along(const Matrix& F, const Polynomial& h, Context& context);

}  // namespace polymat
