#pragma once

// Fraction-free Gaussian elimination (Bareiss), ranks, and linear systems.

#include <optional>

#include "engines/linear/determinant.hpp"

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

/// Whether dense rows in one variable pay. For a small matrix, elimination is done before they are set up.
bool is_best_dense(const Matrix& A);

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

/// Whether A is large, and the parts of highest degree in its rows or in its columns have nearly full rank. Elementary
/// operations with polynomial factors leave them dependent, so A then has no such mixing to undo.
bool is_large_and_unmixed(const Matrix& A, Context& context);

/// The relations among the rows of a matrix at a random point. Nearly always they are those of the matrix itself.
struct SampledRelations {
  /// At most that of the matrix.
  std::size_t rank;
  /// The rows that take part in one. In a field where that is not cheap to tell, all rows.
  Indices rows;
};
SampledRelations sampled_relations(const Matrix& A, Context& context);

/// The X with A * X = B over the field of fractions. Throws MathError unless A is square and nonsingular.
MatrixFraction solve_over_fractions(const Matrix& A, const Matrix& B, Context& context);
/// A^-1 * B and B * A^-1, if they are polynomial.
std::optional<Matrix> left_quotient(const Matrix& A, const Matrix& B, Context& context);
std::optional<Matrix> right_quotient(const Matrix& B, const Matrix& A, Context& context);

}  // namespace polymat
