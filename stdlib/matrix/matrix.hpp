#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "ring/polynomial.hpp"

namespace polymat {

using Indices = std::vector<std::size_t>;

/// first, ..., end - 1.
Indices index_range(std::size_t first, std::size_t end);
/// The indices below `count` that are not in `taken`.
Indices complement(const Indices& taken, std::size_t count);

struct NonzeroEntry {
  std::size_t column;
  Polynomial value;
};
/// Of one row, from left to right.
using NonzeroEntries = std::vector<NonzeroEntry>;

/// A matrix of polynomials. Either dimension may be 0. Indices start at 0, and modules are spanned by rows.
class Matrix {
 public:
  static constexpr std::size_t max_entries = 4'000'000;

  /// The zero matrix.
  Matrix(const Ring& ring, std::size_t rows, std::size_t cols);
  static Matrix identity(const Ring& ring, std::size_t size);
  static Matrix diagonal(const Ring& ring, const Polynomials& entries);
  static Matrix from_rows(const Ring& ring, std::size_t cols, const std::vector<Polynomials>& rows);
  static Matrix from_row(const Ring& ring, const Polynomials& entries);
  static Matrix from_column(const Ring& ring, const Polynomials& entries);
  /// A large matrix that is mostly 0 stores its zeros only once it is changed or asked for all its entries. Until then
  /// it may have more than `max_entries`.
  static Matrix from_nonzero_entries(const Ring& ring, std::size_t cols, std::vector<NonzeroEntries> rows);

  const Ring& ring() const { return ring_; }
  std::size_t rows() const { return rows_; }
  std::size_t cols() const { return cols_; }
  bool is_square() const { return rows_ == cols_; }
  /// As in "2x4".
  std::string shape() const;

  const Polynomial& operator()(std::size_t i, std::size_t j) const {
    return is_sparse() ? sparse_entry(i, j) : storage_.entries[i * cols_ + j];
  }
  Polynomial& operator()(std::size_t i, std::size_t j) { return all_entries()[i * cols_ + j]; }
  /// Row by row.
  const Polynomials& entries() const { return all_entries(); }
  NonzeroEntries nonzero_entries(std::size_t i) const;
  /// Whether the zeros are not stored.
  bool is_sparse() const { return storage_.is_sparse.load(std::memory_order_acquire); }
  Polynomials row(std::size_t i) const;
  Polynomials column(std::size_t j) const;
  void set_row(std::size_t i, const Polynomials& entries);

  Matrix submatrix(const Indices& rows, const Indices& cols) const;
  Matrix select_rows(const Indices& rows) const { return submatrix(rows, index_range(0, cols_)); }
  Matrix select_columns(const Indices& cols) const { return submatrix(index_range(0, rows_), cols); }
  Matrix transposed() const;
  Matrix without_zero_rows() const;
  /// Applies `function` to each entry. Its results lie in `target`, by default this ring.
  Matrix map(const std::function<Polynomial(const Polynomial&)>& function) const { return map(ring_, function); }
  Matrix map(const Ring& target, const std::function<Polynomial(const Polynomial&)>& function) const;
  /// The same for a function that takes 0 to 0.
  Matrix map_nonzero(const Ring& target, const std::function<Polynomial(const Polynomial&)>& function) const;

  bool is_zero() const;
  bool is_zero_row(std::size_t i) const;
  bool is_identity() const;
  bool is_diagonal() const;
  /// The degree of a zero matrix is -1.
  long degree() const;
  std::size_t term_count() const;
  /// The variables that occur, in order.
  Indices variables() const;

  bool operator==(const Matrix& other) const;

 private:
  struct Sparse;
  /// Several threads may read a matrix while one of them fills in the zeros.
  struct Storage {
    Storage() = default;
    Storage(const Storage& other);
    Storage(Storage&& other) noexcept { *this = std::move(other); }
    Storage& operator=(const Storage& other) { return *this = Storage(other); }
    Storage& operator=(Storage&& other) noexcept;
    ~Storage() = default;

    Polynomials entries;
    /// It stays when the zeros are filled in, as references may lead into it.
    std::shared_ptr<const Sparse> sparse;
    std::atomic<bool> is_sparse = false;
  };

  Matrix(Ring ring, std::size_t rows, std::size_t cols, Polynomials entries);

  const Polynomial& sparse_entry(std::size_t i, std::size_t j) const;
  void fill_in_zeros() const;
  Polynomials& all_entries() const {
    if (is_sparse()) fill_in_zeros();
    return storage_.entries;
  }
  /// Each nonzero entry, and perhaps zeros, in no order.
  const Polynomials& stored_entries() const;

  Ring ring_;
  std::size_t rows_;
  std::size_t cols_;
  mutable Storage storage_;
};

Matrix operator-(const Matrix& A);
Matrix operator+(const Matrix& A, const Matrix& B);
Matrix operator-(const Matrix& A, const Matrix& B);
Matrix operator*(const Matrix& A, const Matrix& B);
Matrix operator*(const Polynomial& scalar, const Matrix& A);
/// Throws MathError unless every division is exact.
Matrix operator/(const Matrix& A, const Polynomial& divisor);

/// [A; B], [A, B] and [A, 0; 0, B].
Matrix stack(const Matrix& A, const Matrix& B);
Matrix beside(const Matrix& A, const Matrix& B);
Matrix block_diagonal(const Matrix& A, const Matrix& B);

/// Each row divided by the constant that makes it read best.
Matrix normalize_rows(Matrix A);
/// A in another ring, with variables matched by name.
Matrix transfer(const Matrix& A, const Ring& target);

}  // namespace polymat
