#pragma once

// Cramer's rule at the points of a small GF(p^k) itself, which are the powers of its generator.

#include "matrix/context.hpp"
#include "matrix/fraction.hpp"

namespace polymat {

/// For [A, B], where `degrees` bounds that of the results in each variable. Infinite unless the field has tables of
/// logarithms, and points enough.
double work_by_tables(const Matrix& system, const Indices& degrees);
MatrixFraction cramer_by_tables(const Matrix& system, const Indices& degrees, Context& context);

}  // namespace polymat
