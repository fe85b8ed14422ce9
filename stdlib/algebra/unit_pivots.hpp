#pragma once

// Determinants, Cramer's rule and minors for a large matrix with many units, which are taken as pivots first. The
// engines would miss those of a Laurent ring, as they see only polynomials.

#include "matrix/fraction.hpp"
#include "matrix/operations.hpp"

namespace polymat {

/// A matrix, brought to diag(I, core).
class UnitPivots {
 public:
  /// Nothing if the matrix is small, or if pivots cannot halve its size without filling it. It assumes nothing.
  static std::optional<UnitPivots> of(const Matrix& A, Context& context);

  /// The size of I.
  std::size_t count() const { return count_; }
  Matrix core() const;

  // These two are for a square matrix.
  Polynomial determinant(Context& context) const;
  /// adj(A) * B and det A.
  MatrixFraction cramer(const Matrix& B, Context& context) const;

 private:
  explicit UnitPivots(const Matrix& A) : work_(A) {}

  /// det A over the determinant of the core.
  Polynomial unit() const;

  Transformed work_;
  std::size_t count_ = 0;
};

}  // namespace polymat
