#pragma once

#include <flint/nmod_mat.h>

#include <cstdint>
#include <optional>
#include <vector>

namespace polymat {

/// Gaussian elimination modulo a prime, a row at a time, so that the caller can stop once the rank is full.
class IndependentRows {
 public:
  /// `add` must not be called once `capacity` rows have been kept.
  IndependentRows(std::size_t capacity, std::size_t cols, std::uint64_t prime)
      : row_of_pivot_(cols, -1), lengths_(capacity, static_cast<slong>(cols)) {
    nmod_mat_init(rows_, static_cast<slong>(capacity), static_cast<slong>(cols), prime);
  }
  IndependentRows(const IndependentRows&) = delete;
  IndependentRows& operator=(const IndependentRows&) = delete;
  ~IndependentRows() { nmod_mat_clear(rows_); }

  /// Keeps the row and returns the column of its pivot, unless it is a combination of those before.
  std::optional<std::size_t> add(const std::vector<std::uint64_t>& row) {
    for (std::size_t j = 0; j < row.size(); ++j) nmod_mat_entry(rows_, rank_, j) = row[j];
    const slong pivot = nmod_mat_reduce_row(rows_, row_of_pivot_.data(), lengths_.data(), rank_);
    if (pivot < 0) return std::nullopt;
    ++rank_;
    return pivot;
  }

 private:
  nmod_mat_t rows_{};
  slong rank_ = 0;
  std::vector<slong> row_of_pivot_;
  std::vector<slong> lengths_;
};

}  // namespace polymat
