#pragma once

// Some rows of A are combinations of the rest exactly when their columns in A's syzygies have a left inverse. Those
// relations have a far lower degree than A, if A holds syzygies itself. docs/engine.md has the proofs.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Rows that span the same module, none of them redundant. Later rows are dropped first. A lies over QQ or GF(p), and
/// has no zero row. Over QQ, a prime leads the search once it has passed its budget.
Matrix prune_by_relations(const Matrix& A, Context& context);

}  // namespace polymat
