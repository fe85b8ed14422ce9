#pragma once

// A row f in n variables with more than n + 1 entries usually stays unimodular without one of them. It then has a right
// inverse X with a 1 in that place, which any unit vectors complete.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// With the X of least degree for the heaviest entry that can be spared, if one can.
std::optional<Unimodular> complete_with_spare_entry(const Matrix& row, Context& context);

}  // namespace polymat
