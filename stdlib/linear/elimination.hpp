#pragma once

// Fraction-free Gaussian elimination (Bareiss), and what follows from it: determinants, ranks and inverses.

#include <optional>

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// After k steps, each entry outside the pivots' rows and columns is, up to sign, the minor of order k + 1 that borders
/// them.
class Elimination {
 public:
  explicit Elimination(Matrix A);

  /// Takes the smallest nonzero pivot, among those that `prime` divides least if there is one. False if none is left.
  bool step(Context& context, const std::optional<Polynomial>& prime = std::nullopt);

  /// The pivots' rows and columns, in the order taken.
  const Indices& rows() const { return rows_; }
  const Indices& cols() const { return cols_; }
  /// The determinant of A.submatrix(rows(), cols()).
  const Polynomial& minor() const { return minor_; }
  Polynomials bordering_minors() const { return work_.submatrix(free_rows_, free_cols_).entries(); }

 private:
  std::optional<std::pair<std::size_t, std::size_t>> choose_pivot(const std::optional<Polynomial>& prime) const;

  Matrix work_;
  Indices rows_, cols_, free_rows_, free_cols_;
  Polynomial minor_;
};

Polynomial determinant(const Matrix& A, Context& context);

/// Rows and columns, each sorted, that meet in a nonsingular submatrix.
struct RankProfile {
  Indices rows;
  Indices cols;
  std::size_t rank() const { return rows.size(); }
};

/// From the value of A at a random point. The submatrix is proved nonsingular, and is very likely a largest one.
RankProfile sampled_rank_profile(const Matrix& A, Context& context);
/// A largest nonsingular submatrix.
RankProfile rank_profile(const Matrix& A, Context& context);
std::size_t rank(const Matrix& A, Context& context);

/// numerator / denominator, not in lowest terms.
struct MatrixFraction {
  Matrix numerator;
  Polynomial denominator;
};

/// The X with A * X = B over the field of fractions. Throws MathError unless A is square and nonsingular.
MatrixFraction solve_over_fractions(const Matrix& A, const Matrix& B, Context& context);
/// A^-1 * B and B * A^-1, if they are polynomial.
std::optional<Matrix> left_quotient(const Matrix& A, const Matrix& B, Context& context);
std::optional<Matrix> right_quotient(const Matrix& B, const Matrix& A, Context& context);

}  // namespace polymat
