#include "matrix/sparse.hpp"

#include <algorithm>
#include <mutex>

#include "matrix/entry_count.hpp"
#include "ring/coefficients.hpp"

namespace polymat {
namespace {

std::vector<NonzeroEntries> nonzero_rows(const Matrix& A) {
  std::vector<NonzeroEntries> rows;
  for (std::size_t i = 0; i < A.rows(); ++i) rows.push_back(A.nonzero_entries(i));
  return rows;
}

}  // namespace

/// Row i has the columns and values from starts[i] up to starts[i + 1].
struct Matrix::Sparse {
  Polynomial zero;
  Indices starts = {0};
  Indices columns = {};
  Polynomials values = {};
};

Matrix::Storage::Storage(const Storage& other) : is_sparse(other.is_sparse.load(std::memory_order_acquire)) {
  if (is_sparse.load(std::memory_order_relaxed)) {
    sparse = other.sparse;
  } else {
    entries = other.entries;
  }
}

Matrix::Storage& Matrix::Storage::operator=(Storage&& other) noexcept {
  entries = std::move(other.entries);
  sparse = std::move(other.sparse);
  is_sparse.store(sparse != nullptr && entries.empty(), std::memory_order_relaxed);
  other.is_sparse.store(false, std::memory_order_relaxed);
  return *this;
}

Matrix Matrix::from_nonzero_entries(const Ring& ring, std::size_t cols, std::vector<NonzeroEntries> rows) {
  constexpr std::size_t few_entries = 256;
  std::size_t count = 0;
  for (const NonzeroEntries& row : rows) count += row.size();
  if (rows.size() * cols <= std::max(few_entries, 2 * count)) {
    Matrix A(ring, rows.size(), cols);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (auto& [j, value] : rows[i]) A(i, j) = std::move(value);
    }
    return A;
  }
  Sparse sparse{Polynomial(ring)};
  sparse.columns.reserve(entry_count(count, 1));
  sparse.values.reserve(count);
  for (NonzeroEntries& row : rows) {
    for (auto& [j, value] : row) {
      if (value.is_zero()) continue;
      sparse.columns.push_back(j);
      sparse.values.push_back(std::move(value));
    }
    sparse.starts.push_back(sparse.columns.size());
  }
  Matrix A(ring, 0, cols);
  A.rows_ = rows.size();
  A.storage_.sparse = std::make_shared<const Sparse>(std::move(sparse));
  A.storage_.is_sparse = true;
  return A;
}

const Polynomial& Matrix::sparse_entry(std::size_t i, std::size_t j) const {
  const auto& [zero, starts, columns, values] = *storage_.sparse;
  const std::size_t* end = columns.data() + starts[i + 1];
  const std::size_t* found = std::lower_bound(columns.data() + starts[i], end, j);
  return found != end && *found == j ? values[static_cast<std::size_t>(found - columns.data())] : zero;
}

void Matrix::fill_in_zeros() const {
  static std::mutex filling;
  const std::scoped_lock lock(filling);
  if (!is_sparse()) return;
  const auto& [zero, starts, columns, values] = *storage_.sparse;
  storage_.entries.assign(entry_count(rows_, cols_), zero);
  for (std::size_t i = 0; i < rows_; ++i) {
    for (std::size_t k = starts[i]; k < starts[i + 1]; ++k) storage_.entries[i * cols_ + columns[k]] = values[k];
  }
  storage_.is_sparse.store(false, std::memory_order_release);
}

const Polynomials& Matrix::stored_entries() const { return is_sparse() ? storage_.sparse->values : storage_.entries; }

NonzeroEntries Matrix::nonzero_entries(std::size_t i) const {
  NonzeroEntries row;
  if (is_sparse()) {
    const auto& [zero, starts, columns, values] = *storage_.sparse;
    row.reserve(starts[i + 1] - starts[i]);
    for (std::size_t k = starts[i]; k < starts[i + 1]; ++k) row.push_back({columns[k], values[k]});
    return row;
  }
  for (std::size_t j = 0; j < cols_; ++j) {
    if (const Polynomial& value = storage_.entries[i * cols_ + j]; !value.is_zero()) row.push_back({j, value});
  }
  return row;
}

Matrix Matrix::map_nonzero(const Ring& target, const std::function<Polynomial(const Polynomial&)>& function) const {
  if (!is_sparse()) return map(target, function);
  std::vector<NonzeroEntries> rows = nonzero_rows(*this);
  for (NonzeroEntries& row : rows) {
    for (NonzeroEntry& entry : row) entry.value = function(entry.value);
  }
  return from_nonzero_entries(target, cols_, std::move(rows));
}

Matrix sparse_submatrix(const Matrix& A, const Indices& rows, const Indices& cols) {
  std::vector<std::pair<std::size_t, std::size_t>> places;
  places.reserve(cols.size());
  for (std::size_t k = 0; k < cols.size(); ++k) places.emplace_back(cols[k], k);
  if (!std::ranges::is_sorted(cols)) std::ranges::sort(places);
  std::vector<NonzeroEntries> part;
  for (const std::size_t i : rows) {
    NonzeroEntries& row = part.emplace_back();
    for (const auto& [j, value] : A.nonzero_entries(i)) {
      for (auto place = std::lower_bound(places.begin(), places.end(), std::pair(j, std::size_t{0}));
           place != places.end() && place->first == j; ++place)
        row.push_back({place->second, value});
    }
    std::ranges::sort(row, {}, &NonzeroEntry::column);
  }
  return Matrix::from_nonzero_entries(A.ring(), cols.size(), std::move(part));
}

Matrix sparse_transpose(const Matrix& A) {
  std::vector<NonzeroEntries> columns(A.cols());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (auto& [j, value] : A.nonzero_entries(i)) columns[j].push_back({i, std::move(value)});
  }
  return Matrix::from_nonzero_entries(A.ring(), A.rows(), std::move(columns));
}

Matrix sparse_stack(const Matrix& A, const Matrix& B) {
  std::vector<NonzeroEntries> rows = nonzero_rows(A);
  for (std::size_t i = 0; i < B.rows(); ++i) rows.push_back(B.nonzero_entries(i));
  return Matrix::from_nonzero_entries(A.ring(), A.cols(), std::move(rows));
}

Matrix with_sparse_rows_normalized(const Matrix& A) {
  std::vector<NonzeroEntries> rows = nonzero_rows(A);
  for (NonzeroEntries& row : rows) {
    Polynomials values;
    for (const NonzeroEntry& entry : row) values.push_back(entry.value);
    const Polynomial content = row_content(A.ring(), values);
    if (content.is_one()) continue;
    for (NonzeroEntry& entry : row) entry.value = entry.value / content;
  }
  return Matrix::from_nonzero_entries(A.ring(), A.cols(), std::move(rows));
}

bool has_sparse_product(const Matrix& A, const Matrix& B) {
  constexpr std::size_t few_products = 4096;
  constexpr std::size_t products_for_each_nonzero = 16;
  if (A.is_sparse() || B.is_sparse()) return true;
  if (A.rows() * A.cols() * B.cols() <= few_products) return false;
  const auto nonzero = [](const Matrix& M) {
    return M.entries().size() - static_cast<std::size_t>(std::ranges::count_if(M.entries(), &Polynomial::is_zero));
  };
  return nonzero(A) * nonzero(B) * products_for_each_nonzero < A.entries().size() * B.entries().size();
}

Matrix sparse_product(const Matrix& A, const Matrix& B) {
  const std::vector<NonzeroEntries> right = nonzero_rows(B);
  std::vector<std::pair<Polynomials, Polynomials>> factors(B.cols());
  std::vector<NonzeroEntries> rows(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    Indices reached;
    for (const auto& [k, a] : A.nonzero_entries(i)) {
      for (const auto& [j, b] : right[k]) {
        if (factors[j].first.empty()) reached.push_back(j);
        factors[j].first.push_back(a);
        factors[j].second.push_back(b);
      }
    }
    std::ranges::sort(reached);
    for (const std::size_t j : reached) {
      Polynomial value = dot(A.ring(), factors[j].first, factors[j].second);
      if (!value.is_zero()) rows[i].push_back({j, std::move(value)});
      factors[j].first.clear();
      factors[j].second.clear();
    }
  }
  return Matrix::from_nonzero_entries(A.ring(), B.cols(), std::move(rows));
}

}  // namespace polymat
