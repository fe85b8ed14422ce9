#pragma once

#include <variant>
#include <vector>

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// A square matrix with its polynomial inverse.
struct Unimodular {
  Matrix matrix;
  Matrix inverse;

  static Unimodular identity(const Ring& ring, std::size_t size) {
    return {Matrix::identity(ring, size), Matrix::identity(ring, size)};
  }
  Unimodular inverted() const { return {inverse, matrix}; }
  Unimodular transposed() const { return {matrix.transposed(), inverse.transposed()}; }
  Unimodular operator*(const Unimodular& other) const { return {matrix * other.matrix, other.inverse * inverse}; }
};

/// F = U * D * V, with U and V unimodular.
struct Decomposition {
  Matrix U;
  Matrix D;
  Matrix V;
};

/// Row `target` gains `factor` times row `source`.
struct AddMultiple {
  std::size_t target;
  std::size_t source;
  Polynomial factor;
};
struct SwapRows {
  std::size_t first;
  std::size_t second;
};
struct ScaleRow {
  std::size_t row;
  Polynomial unit;
};
/// The rows become `by.matrix` times themselves.
struct MixRows {
  Indices rows;
  Unimodular by;
};
using RowOperation = std::variant<AddMultiple, SwapRows, ScaleRow, MixRows>;

/// A unimodular matrix L, kept as the row operations that make it: a search pays for L only when it succeeds.
class RowOperations {
 public:
  void push(RowOperation operation) { operations_.push_back(std::move(operation)); }
  /// Those of `other`, under a ring homomorphism.
  void append(const RowOperations& other, const std::function<Polynomial(const Polynomial&)>& image);
  const std::vector<RowOperation>& list() const { return operations_; }

  /// L * A, L^-1 * A, A * L and A * L^-1.
  Matrix times(Matrix A, Context& context) const;
  Matrix inverse_times(Matrix A, Context& context) const;
  Matrix on_the_right_of(const Matrix& A, Context& context) const;
  Matrix inverse_on_the_right_of(const Matrix& A, Context& context) const;

  Unimodular multiplied_out(const Ring& ring, std::size_t size, Context& context) const;

 private:
  std::vector<RowOperation> operations_;
};

/// A matrix under row and column operations: matrix() = L * start * R', where L is left() and R is right().
class Transformed {
 public:
  explicit Transformed(Matrix start) : matrix_(std::move(start)) {}

  const Matrix& matrix() const { return matrix_; }
  const RowOperations& left() const { return left_; }
  const RowOperations& right() const { return right_; }

  void apply(RowOperation operation, Context& context);
  /// Turns the whole problem over, so that the next row operations act on columns.
  void transpose();
  template <class Work>
  auto on_columns(const Work& work) {
    transpose();
    auto result = work();
    transpose();
    return result;
  }

  /// The entry at (row, col) must be a unit. It moves to (place, place) and becomes the only one in its row and
  /// column, 1.
  void pivot(std::size_t row, std::size_t col, std::size_t place, Context& context);

 private:
  Matrix matrix_;
  RowOperations left_;
  RowOperations right_;
};

}  // namespace polymat
