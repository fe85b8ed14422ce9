#pragma once

// A unimodular row (a^2, b, c) has a completion in closed form (Swan and Towber, Krusemeyer).

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// Nothing unless the row has three entries, of which one is a constant times a square.
std::optional<Unimodular> complete_with_square_entry(const Matrix& row, Context& context);

}  // namespace polymat
