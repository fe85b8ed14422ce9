#include "matrix/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/errors.hpp"
#include "matrix/dense_product.hpp"
#include "matrix/entry_count.hpp"
#include "matrix/laurent.hpp"
#include "matrix/sparse.hpp"
#include "ring/coefficients.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

void require_fit(bool fits, const Matrix& A, const std::string& verb, const std::string& link, const Matrix& B) {
  require_same_ring(A.ring(), B.ring());
  if (!fits) throw MathError("cannot " + verb + " a " + A.shape() + " matrix " + link + " a " + B.shape() + " matrix");
}

Polynomials with_room_for_entries(std::size_t rows, std::size_t cols) {
  Polynomials entries;
  entries.reserve(entry_count(rows, cols));
  return entries;
}

void paste(Matrix& target, std::size_t top, std::size_t left, const Matrix& block) {
  for (std::size_t i = 0; i < block.rows(); ++i) {
    for (std::size_t j = 0; j < block.cols(); ++j) target(top + i, left + j) = block(i, j);
  }
}

}  // namespace

Indices index_range(std::size_t first, std::size_t end) {
  Indices indices(end > first ? end - first : 0);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

Indices complement(const Indices& taken, std::size_t count) {
  Indices rest = index_range(0, count);
  for (const std::size_t i : taken) {
    if (i < count) rest[i] = count;
  }
  std::erase(rest, count);
  return rest;
}

Matrix::Matrix(const Ring& ring, std::size_t rows, std::size_t cols) : ring_(ring), rows_(rows), cols_(cols) {
  storage_.entries.assign(entry_count(rows, cols), Polynomial(ring));
}

Matrix::Matrix(Ring ring, std::size_t rows, std::size_t cols, Polynomials entries)
    : ring_(std::move(ring)), rows_(rows), cols_(cols) {
  storage_.entries = std::move(entries);
}

Matrix Matrix::identity(const Ring& ring, std::size_t size) {
  entry_count(size, size);
  return diagonal(ring, Polynomials(size, Polynomial(ring, 1)));
}

Matrix Matrix::diagonal(const Ring& ring, const Polynomials& entries) {
  Matrix D(ring, entries.size(), entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) D(i, i) = entries[i];
  return D;
}

Matrix Matrix::from_rows(const Ring& ring, std::size_t cols, const std::vector<Polynomials>& rows) {
  Matrix A(ring, rows.size(), cols);
  for (std::size_t i = 0; i < rows.size(); ++i) A.set_row(i, rows[i]);
  return A;
}

Matrix Matrix::from_row(const Ring& ring, const Polynomials& entries) {
  return from_rows(ring, entries.size(), {entries});
}
Matrix Matrix::from_column(const Ring& ring, const Polynomials& entries) {
  return from_row(ring, entries).transposed();
}

std::string Matrix::shape() const { return fmt::format("{}x{}", rows_, cols_); }

Polynomials Matrix::row(std::size_t i) const {
  if (is_sparse()) {
    Polynomials entries(cols_, Polynomial(ring_));
    for (auto& [j, value] : nonzero_entries(i)) entries[j] = std::move(value);
    return entries;
  }
  const auto first = storage_.entries.begin() + static_cast<std::ptrdiff_t>(i * cols_);
  return {first, first + static_cast<std::ptrdiff_t>(cols_)};
}

Polynomials Matrix::column(std::size_t j) const {
  Polynomials entries;
  entries.reserve(rows_);
  for (std::size_t i = 0; i < rows_; ++i) entries.push_back((*this)(i, j));
  return entries;
}

void Matrix::set_row(std::size_t i, const Polynomials& entries) {
  if (entries.size() != cols_) throw MathError("the rows of a matrix must have one length");
  for (std::size_t j = 0; j < cols_; ++j) (*this)(i, j) = entries[j];
}

Matrix Matrix::submatrix(const Indices& rows, const Indices& cols) const {
  if (is_sparse()) return sparse_submatrix(*this, rows, cols);
  Polynomials part = with_room_for_entries(rows.size(), cols.size());
  for (const std::size_t i : rows) {
    for (const std::size_t j : cols) part.push_back(storage_.entries[i * cols_ + j]);
  }
  return {ring_, rows.size(), cols.size(), std::move(part)};
}

Matrix Matrix::transposed() const {
  if (is_sparse()) return sparse_transpose(*this);
  Polynomials turned = with_room_for_entries(cols_, rows_);
  for (std::size_t j = 0; j < cols_; ++j) {
    for (std::size_t i = 0; i < rows_; ++i) turned.push_back(storage_.entries[i * cols_ + j]);
  }
  return {ring_, cols_, rows_, std::move(turned)};
}

Matrix Matrix::without_zero_rows() const {
  Indices kept = index_range(0, rows_);
  std::erase_if(kept, [&](std::size_t i) { return is_zero_row(i); });
  return select_rows(kept);
}

Matrix Matrix::map(const Ring& target, const std::function<Polynomial(const Polynomial&)>& function) const {
  Polynomials images = with_room_for_entries(rows_, cols_);
  for (const Polynomial& p : entries()) images.push_back(function(p));
  return {target, rows_, cols_, std::move(images)};
}

bool Matrix::operator==(const Matrix& other) const {
  if (ring_ != other.ring_ || rows_ != other.rows_ || cols_ != other.cols_) return false;
  if (!is_sparse() && !other.is_sparse()) return entries() == other.entries();
  const auto same = [](const NonzeroEntry& a, const NonzeroEntry& b) {
    return a.column == b.column && a.value == b.value;
  };
  for (std::size_t i = 0; i < rows_; ++i) {
    if (!std::ranges::equal(nonzero_entries(i), other.nonzero_entries(i), same)) return false;
  }
  return true;
}

bool Matrix::is_zero() const { return std::ranges::all_of(stored_entries(), &Polynomial::is_zero); }

bool Matrix::is_zero_row(std::size_t i) const {
  if (is_sparse()) return nonzero_entries(i).empty();
  for (std::size_t j = 0; j < cols_; ++j) {
    if (!(*this)(i, j).is_zero()) return false;
  }
  return true;
}

bool Matrix::is_identity() const { return is_square() && *this == identity(ring_, rows_); }

bool Matrix::is_diagonal() const {
  for (std::size_t i = 0; i < rows_; ++i) {
    for (std::size_t j = 0; j < cols_; ++j) {
      if (i != j && !(*this)(i, j).is_zero()) return false;
    }
  }
  return true;
}

long Matrix::degree() const {
  long highest = -1;
  for (const Polynomial& p : stored_entries()) highest = std::max(highest, p.degree());
  return highest;
}

std::size_t Matrix::term_count() const {
  std::size_t count = 0;
  for (const Polynomial& p : stored_entries()) count += p.term_count();
  return count;
}

Indices Matrix::variables() const {
  Indices occurring = index_range(0, ring_.variable_count());
  std::erase_if(occurring, [&](std::size_t z) {
    return std::ranges::all_of(stored_entries(), [&](const Polynomial& p) { return p.degree(z) <= 0; });
  });
  return occurring;
}

Matrix operator-(const Matrix& A) {
  return A.map_nonzero(A.ring(), [](const Polynomial& p) { return -p; });
}

Matrix operator+(const Matrix& A, const Matrix& B) {
  require_fit(A.rows() == B.rows() && A.cols() == B.cols(), A, "add", "and", B);
  Matrix total = A;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t j = 0; j < A.cols(); ++j) total(i, j) = A(i, j) + B(i, j);
  }
  return total;
}

Matrix operator-(const Matrix& A, const Matrix& B) { return A + -B; }

Matrix operator*(const Matrix& A, const Matrix& B) {
  require_fit(A.cols() == B.rows(), A, "multiply", "by", B);
  if (has_sparse_product(A, B)) return sparse_product(A, B);
  if (auto product = product_of_numerators(A, B, std::multiplies<>())) return std::move(*product);
  if (auto product = dense_product(A, B)) return std::move(*product);
  Matrix product(A.ring(), A.rows(), B.cols());
  for (std::size_t j = 0; j < B.cols(); ++j) {
    const Polynomials column = B.column(j);
    for (std::size_t i = 0; i < A.rows(); ++i)
      product(i, j) = dot(A.ring(), std::span(A.entries()).subspan(i * A.cols(), A.cols()), column);
  }
  return product;
}

Matrix operator*(const Polynomial& scalar, const Matrix& A) {
  return A.map_nonzero(A.ring(), [&](const Polynomial& p) { return scalar * p; });
}

Matrix operator/(const Matrix& A, const Polynomial& divisor) {
  const auto quotient = [&](const Polynomial& p) { return p / divisor; };
  return divisor.is_zero() ? A.map(quotient) : A.map_nonzero(A.ring(), quotient);
}

Matrix stack(const Matrix& A, const Matrix& B) {
  require_fit(A.cols() == B.cols(), A, "stack", "on", B);
  if (A.is_sparse() || B.is_sparse()) return sparse_stack(A, B);
  Matrix both(A.ring(), A.rows() + B.rows(), A.cols());
  paste(both, 0, 0, A);
  paste(both, A.rows(), 0, B);
  return both;
}

Matrix beside(const Matrix& A, const Matrix& B) {
  require_fit(A.rows() == B.rows(), A, "put", "beside", B);
  Matrix both(A.ring(), A.rows(), A.cols() + B.cols());
  paste(both, 0, 0, A);
  paste(both, 0, A.cols(), B);
  return both;
}

Matrix block_diagonal(const Matrix& A, const Matrix& B) {
  require_same_ring(A.ring(), B.ring());
  Matrix both(A.ring(), A.rows() + B.rows(), A.cols() + B.cols());
  paste(both, 0, 0, A);
  paste(both, A.rows(), A.cols(), B);
  return both;
}

Matrix normalize_rows(Matrix A) {
  if (A.is_sparse()) return with_sparse_rows_normalized(A);
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Polynomial content = row_content(A.ring(), A.row(i));
    for (std::size_t j = 0; j < A.cols(); ++j) A(i, j) = A(i, j) / content;
  }
  return A;
}

Matrix transfer(const Matrix& A, const Ring& target) {
  return A.map_nonzero(target, [&](const Polynomial& p) { return transfer(p, target); });
}

}  // namespace polymat
