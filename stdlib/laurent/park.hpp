#pragma once

// Park's reduction. A unimodular Laurent row, cleared of denominators, can vanish only where a variable does. An
// invertible monomial change of variables makes one entry a nonzero constant there, and the row is then unimodular over
// the polynomial ring.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat::laurent {

/// Polynomial rows below which, with the given one, the determinant is a monomial.
Matrix complete_row_by_change_of_variables(const Matrix& row, Context& context);

}  // namespace polymat::laurent
