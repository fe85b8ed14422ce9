#pragma once

// Fraction-free Gaussian elimination (Bareiss).

#include <optional>

#include "matrix/context.hpp"
#include "matrix/fraction.hpp"

namespace polymat {

/// After k steps, each entry outside the pivots' rows and columns is, up to sign, the minor of order k + 1 that borders
/// them.
class Elimination {
 public:
  /// The last `sides` columns get no pivots, and are solved for.
  explicit Elimination(Matrix A, std::size_t sides = 0);

  /// Takes the smallest nonzero pivot, among those that `prime` divides least if there is one. False if none is left.
  bool step(Context& context, const std::optional<Polynomial>& prime = std::nullopt);

  /// The pivots' rows and columns, in the order taken.
  const Indices& rows() const { return rows_; }
  const Indices& cols() const { return cols_; }
  /// The determinant of A.submatrix(rows(), cols()).
  const Polynomial& minor() const { return minor_; }
  Polynomials bordering_minors() const { return work_.submatrix(free_rows_, free_cols_).entries(); }

  /// The work that is left, if the entries grow no more.
  double forecast() const;
  /// For a square matrix beside the sides, once no pivot is left.
  MatrixFraction cramer() const;

 private:
  std::optional<std::pair<std::size_t, std::size_t>> choose_pivot(const std::optional<Polynomial>& prime) const;

  Matrix work_;
  Indices rows_, cols_, free_rows_, free_cols_, sides_;
  Polynomial minor_;
};

}  // namespace polymat
