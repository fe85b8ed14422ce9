#pragma once

// F and D are equivalent when F = U * D * V with U and V unimodular.

#include <optional>

#include "algebra/finding.hpp"
#include "matrix/operations.hpp"
#include "ring/divisibility.hpp"

namespace polymat {

struct Equivalence {
  Finding finding;
  /// With a `yes`.
  std::optional<Decomposition> decomposition = {};
};

/// The decomposition of the matrix that `work` started at, from one of work.matrix() = diag(I, core) for its core.
Decomposition pull_back(const Transformed& work, std::size_t units, const Decomposition& of_core, Context& context);

/// From first.matrix() = U * second.matrix() * V, the same for the matrices that they started at. D is passed on.
Decomposition between(const Transformed& first, const Transformed& second, const Decomposition& found,
                      Context& context);

/// A decomposition with the diagonal entries of D replaced by `wanted`, which are those entries up to order and units.
Decomposition with_diagonal(const Decomposition& decomposition, const Polynomials& wanted);

/// Checks U * D * V = F, and that U and V are unimodular, exactly.
Decomposition verified(const Matrix& F, Decomposition decomposition, Context& context);

/// For a matrix that is known to be unimodular.
Unimodular with_inverse(const Matrix& U, Context& context);

Polynomials diagonal_of(const Matrix& D);

}  // namespace polymat
