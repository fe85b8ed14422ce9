#pragma once

#include <vector>

#include "matrix/matrix.hpp"

namespace polymat {

/// The maps of the Koszul complex, starting with the column itself. They are exact if its l entries have zeros of
/// codimension l, or none.
std::vector<Matrix> koszul_complex(const Matrix& column);

}  // namespace polymat
