#include "api/matrix.hpp"

#include "api/working.hpp"

namespace polymat::api {

// The working matrix holds the limit on the size.
Matrix::Matrix(const Ring& ring, std::size_t rows, std::size_t cols)
    : ring_(ring),
      rows_(rows),
      cols_(cols),
      entries_(polymat::Matrix(working(ring), rows, cols).entries().size(), Polynomial(ring)) {}

Matrix Matrix::identity(const Ring& ring, std::size_t size) {
  return installed(polymat::Matrix::identity(working(ring), size));
}

Matrix Matrix::diagonal(const Ring& ring, const Polynomials& entries) {
  return installed(polymat::Matrix::diagonal(working(ring), working(entries)));
}
Matrix Matrix::from_rows(const Ring& ring, std::size_t cols, const std::vector<Polynomials>& rows) {
  return installed(polymat::Matrix::from_rows(working(ring), cols, working(rows)));
}
Matrix Matrix::from_row(const Ring& ring, const Polynomials& entries) {
  return installed(polymat::Matrix::from_row(working(ring), working(entries)));
}
Matrix Matrix::from_column(const Ring& ring, const Polynomials& entries) {
  return installed(polymat::Matrix::from_column(working(ring), working(entries)));
}

std::size_t Matrix::place_of(std::size_t i, std::size_t j) const {
  return checked_index(i, rows_, "row") * cols_ + checked_index(j, cols_, "column");
}

void Matrix::set_row(std::size_t i, const Polynomials& entries) {
  if (entries.size() != cols_) throw MathError("the rows of a matrix must have one length");
  for (std::size_t j = 0; j < cols_; ++j) (*this)(i, j) = entries[j];
}

Matrix Matrix::submatrix(const Indices& rows, const Indices& cols) const {
  Matrix part(ring_, rows.size(), cols.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < cols.size(); ++j) part(i, j) = (*this)(rows[i], cols[j]);
  }
  return part;
}
Matrix Matrix::select_rows(const Indices& rows) const { return submatrix(rows, index_range(0, cols_)); }
Matrix Matrix::select_columns(const Indices& cols) const { return submatrix(index_range(0, rows_), cols); }

Matrix Matrix::map(const std::function<Polynomial(const Polynomial&)>& function) const {
  Matrix image = *this;
  for (Polynomial& entry : image.entries_) entry = function(entry);
  return image;
}

std::string Matrix::shape() const { return working(*this).shape(); }
Matrix Matrix::transposed() const { return installed(working(*this).transposed()); }
bool Matrix::is_zero() const { return working(*this).is_zero(); }
bool Matrix::is_identity() const { return working(*this).is_identity(); }
bool Matrix::is_diagonal() const { return working(*this).is_diagonal(); }
long Matrix::degree() const { return working(*this).degree(); }

Matrix operator-(const Matrix& A) { return installed(-working(A)); }
Matrix operator+(const Matrix& A, const Matrix& B) { return installed(working(A) + working(B)); }
Matrix operator-(const Matrix& A, const Matrix& B) { return installed(working(A) - working(B)); }
Matrix operator*(const Matrix& A, const Matrix& B) { return installed(working(A) * working(B)); }
Matrix operator*(const Polynomial& scalar, const Matrix& A) { return installed(working(scalar) * working(A)); }
Matrix operator/(const Matrix& A, const Polynomial& divisor) { return installed(working(A) / working(divisor)); }

Matrix stack(const Matrix& A, const Matrix& B) { return installed(stack(working(A), working(B))); }
Matrix beside(const Matrix& A, const Matrix& B) { return installed(beside(working(A), working(B))); }
Matrix block_diagonal(const Matrix& A, const Matrix& B) { return installed(block_diagonal(working(A), working(B))); }
Matrix transfer(const Matrix& A, const Ring& target) { return installed(transfer(working(A), working(target))); }

}  // namespace polymat::api
