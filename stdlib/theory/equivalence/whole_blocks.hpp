#pragma once

// Proofs that a matrix is not equivalent to diag(B1, B2), where neither cokernel is free. docs/criteria.md has
// them.

#include "algebra/finding.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// What stands beside a block B, in diag(I, B, 0).
struct Padding {
  bool has_units = false;
  bool has_zero_rows = false;
  bool has_zero_columns = false;
};

/// The proof holds for B with that padding.
because::WholeBlock why_block_is_whole(const Matrix& B, Padding padding, Context& context);

}  // namespace polymat
