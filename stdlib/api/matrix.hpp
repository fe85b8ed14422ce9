#pragma once

#include <functional>

#include "../api/polynomial.hpp"

namespace polymat::api {

/// A matrix of polynomials. Either dimension may be 0, and modules are spanned by rows. An index that it does not have,
/// or an entry of another ring, is a MathError.
class Matrix {
 public:
  /// The zero matrix.
  Matrix(const Ring& ring, std::size_t rows, std::size_t cols);
  static Matrix identity(const Ring& ring, std::size_t size);
  static Matrix diagonal(const Ring& ring, const Polynomials& entries);
  static Matrix from_rows(const Ring& ring, std::size_t cols, const std::vector<Polynomials>& rows);
  static Matrix from_row(const Ring& ring, const Polynomials& entries);
  static Matrix from_column(const Ring& ring, const Polynomials& entries);

  const Ring& ring() const { return ring_; }
  std::size_t rows() const { return rows_; }
  std::size_t cols() const { return cols_; }
  bool is_square() const { return rows_ == cols_; }
  /// As in "2x4".
  std::string shape() const;

  const Polynomial& operator()(std::size_t i, std::size_t j) const { return entries_[place_of(i, j)]; }
  Polynomial& operator()(std::size_t i, std::size_t j) { return entries_[place_of(i, j)]; }
  /// Row by row.
  const Polynomials& entries() const { return entries_; }
  Polynomials row(std::size_t i) const { return select_rows({i}).entries_; }
  Polynomials column(std::size_t j) const { return select_columns({j}).entries_; }
  void set_row(std::size_t i, const Polynomials& entries);

  Matrix submatrix(const Indices& rows, const Indices& cols) const;
  Matrix select_rows(const Indices& rows) const;
  Matrix select_columns(const Indices& cols) const;
  Matrix transposed() const;
  Matrix map(const std::function<Polynomial(const Polynomial&)>& function) const;

  bool is_zero() const;
  bool is_identity() const;
  bool is_diagonal() const;
  /// The degree of a zero matrix is -1.
  long degree() const;

  bool operator==(const Matrix&) const = default;

 private:
  std::size_t place_of(std::size_t i, std::size_t j) const;

  Ring ring_;
  std::size_t rows_;
  std::size_t cols_;
  Polynomials entries_;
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

/// A in another ring, with variables matched by name.
Matrix transfer(const Matrix& A, const Ring& target);

}  // namespace polymat::api
