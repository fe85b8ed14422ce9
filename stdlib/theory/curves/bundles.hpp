#pragma once

// The line bundles of a matrix. Modulo the primes at which invariant factor i + 1 exceeds the one before, the reduced
// minors of order i form a matrix of rank 1. The class of the ideal of any of its columns depends only on the cokernel,
// and for a Smith form it is trivial.

#include "matrix/simplify.hpp"
#include "theory/curves/principal.hpp"

namespace polymat {

struct LineBundle {
  /// It has as many columns as the order, and the ideal is that of the reduced maximal minors of F * columns.
  Matrix columns;
  IdealModulo ideal;

  std::size_t order() const { return columns.cols(); }
  /// The `no` for the Smith form.
  Finding refuted(const because::NotPrincipal& proof) const;
};

/// Highest order first. `factors` are the invariant factors of F.
std::vector<LineBundle> line_bundles(const Matrix& F, const Polynomials& factors, Context& context);

/// From the columns of a bundle of the rest, after `count` entries of `work`, to those for the matrix that it began
/// with.
Matrix columns_of_whole(const Transformed& work, std::size_t count, const Matrix& of_rest, Context& context);

// Each of these needs a budget.

/// That the cokernels are not isomorphic. The shapes may differ.
std::optional<Finding> refuted_by_line_bundles(const Matrix& A, const Matrix& B, Context& context);

/// Whether a line bundle shows that the cokernel of a square, nonsingular F is not cyclic, although d_(l-1) = 1. So F
/// has no l - 1 unit pivots.
bool is_refuted_as_cyclic(const Matrix& F, Context& context);

/// For square matrices with one determinant, whose cokernels are cyclic at each point: a P that induces an isomorphism.
/// It is not checked.
std::optional<Matrix> isomorphism_of_line_bundles(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
