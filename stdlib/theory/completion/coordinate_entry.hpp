#pragma once

// Removes a variable from a unimodular row without leaving the field.
//
// If one entry is a coordinate t = c * z - f modulo the others, then multiples of t replace z by f / c in the others,
// and those are unimodular by themselves. When the others vanish at finitely many points that the remaining variables
// tell apart, such a t exists, and linear algebra finds it.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// On success, returns the place of t in the one row of A. The other entries then hold fewer variables than the row
/// did.
std::optional<std::size_t> eliminate_by_coordinate(Transformed& A, Context& context);

}  // namespace polymat
