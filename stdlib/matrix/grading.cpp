#include "matrix/grading.hpp"

#include <algorithm>
#include <utility>

namespace polymat {
namespace {

using Degrees = std::vector<std::optional<long>>;

/// Passes the shift of one column on to all that rows connect it with. False if two of them disagree.
bool spread_shift(const Matrix& A, std::size_t first, Degrees& shifts, std::vector<char>& is_row_done) {
  for (Indices waiting{first}; !waiting.empty();) {
    const std::size_t from = waiting.back();
    waiting.pop_back();
    for (std::size_t i = 0; i < A.rows(); ++i) {
      if (A(i, from).is_zero() || std::exchange(is_row_done[i], 1) != 0) continue;
      const long row_degree = A(i, from).degree() + shifts[from].value_or(0);
      for (std::size_t j = 0; j < A.cols(); ++j) {
        if (A(i, j).is_zero()) continue;
        const long shift = row_degree - A(i, j).degree();
        if (shifts[j].value_or(shift) != shift) return false;
        if (!std::exchange(shifts[j], shift)) waiting.push_back(j);
      }
    }
  }
  return true;
}

}  // namespace

std::optional<std::vector<long>> homogeneous_shifts(const Matrix& A) {
  const auto is_homogeneous = [](const Polynomial& p) { return p.is_zero() || homogeneous_part(p, p.degree()) == p; };
  if (!std::all_of(A.entries().begin(), A.entries().end(), is_homogeneous)) return std::nullopt;
  Degrees found(A.cols());
  std::vector<char> is_row_done(A.rows());
  long least = 0;
  for (std::size_t j = 0; j < A.cols(); ++j) {
    if (!found[j]) {
      found[j] = 0;
      if (!spread_shift(A, j, found, is_row_done)) return std::nullopt;
    }
    least = std::min(least, found[j].value_or(0));
  }
  std::vector<long> shifts;
  for (const auto& shift : found) shifts.push_back(shift.value_or(0) - least);
  return shifts;
}

}  // namespace polymat
