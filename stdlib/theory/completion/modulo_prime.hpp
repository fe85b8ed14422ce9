#pragma once

// Quillen-Suslin modulo an irreducible p(t) in one variable, by matrices that are unimodular before the reduction.
// No field is extended: the patching of suslin.hpp lifts as it stands. docs/criteria.md has the proof.

#include "matrix/operations.hpp"

namespace polymat {

/// For an A whose rank modulo p is the same at every point: a U for which the rows of U * A are 0 modulo p at first,
/// and ZLP modulo p after that.
Unimodular split_kernel_modulo(const Matrix& A, const Polynomial& p, Context& context);

/// For a row of two or more entries that is unimodular modulo p: a U whose first row is that row modulo p.
Unimodular complete_modulo(const Matrix& row, const Polynomial& p, Context& context);

}  // namespace polymat
