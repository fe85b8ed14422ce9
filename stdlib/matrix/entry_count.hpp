#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Throws LimitError if no matrix can be that large.
inline std::size_t entry_count(std::size_t rows, std::size_t cols) {
  if (std::max(rows, cols) > Matrix::max_entries || rows * cols > Matrix::max_entries) {
    throw LimitError(fmt::format("a matrix has at most {} entries", Matrix::max_entries));
  }
  return rows * cols;
}

}  // namespace polymat
