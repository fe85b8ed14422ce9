#pragma once

#include <optional>
#include <vector>

#include "matrix/matrix.hpp"

namespace polymat {

/// A number for each column, none negative, that makes every row homogeneous when it is added to the degrees there.
std::optional<std::vector<long>> homogeneous_shifts(const Matrix& A);

}  // namespace polymat
