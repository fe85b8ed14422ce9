#pragma once

// The construction that always works from 3x3 up, after Park and Woodburn. Its ladders are long, and their steps large.

#include <functional>

#include "theory/elementary/ladder.hpp"

namespace polymat {

/// Gives the ladder of a 3x3 polynomial matrix diag(M, 1).
using BlockFactoring = std::function<Ladder(const Matrix&)>;

/// For diag(M, 1), where M is a unimodular 2x2 polynomial matrix in several variables. It removes one variable, and
/// leaves the others to `rest`.
Ladder ladder_of_block(const Matrix& M, const BlockFactoring& rest, Context& context);

/// Elementary operations after which a unimodular column has a unit. One with two entries borrows a third row, which
/// ends as it was. The 2x2 blocks that arise go to `of_block`.
RowOperations steps_to_a_unit(const Matrix& column, const BlockFactoring& of_block, Context& context);

}  // namespace polymat
