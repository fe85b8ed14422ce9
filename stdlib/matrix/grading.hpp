#pragma once

#include <optional>
#include <vector>

#include "matrix/matrix.hpp"

namespace polymat {

/// A number for each column, none negative, that makes every row homogeneous when it is added to the degrees there.
std::optional<std::vector<long>> homogeneous_shifts(const Matrix& A);

/// A positive degree for each variable, and shifts as above for those degrees.
struct Grading {
  std::vector<long> weights;
  std::vector<long> shifts;
};

/// Its weights are all 1 if that will do. Others come from a bounded search, so to find none proves nothing.
std::optional<Grading> find_grading(const Matrix& A);

/// In Ring::with_auxiliary_variable, with each row homogeneous of its own degree; and back.
Matrix homogenized_rows(const Matrix& A);
Matrix dehomogenized(const Matrix& A, const Ring& original);

}  // namespace polymat
