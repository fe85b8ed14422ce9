#pragma once

// Making a free resolution smaller. Its first map stays as it is.

#include <optional>

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Whether the last map of a resolution has a right inverse. No resolution is shorter unless it does.
bool splits(const Matrix& last, Context& context);

/// If the cokernel is 0, a basis of the syzygies from one completion of A itself, within a budget. Their generators
/// would lead to several completions, of larger matrices.
std::optional<Matrix> basis_of_split_syzygies(const Matrix& A, Context& context);

/// Leaves as few maps as can be, but two at least. To go from three to two takes a completion, and in three or more
/// variables that is given up if it passes its budget.
void shorten(std::vector<Matrix>& maps, Context& context);

}  // namespace polymat
