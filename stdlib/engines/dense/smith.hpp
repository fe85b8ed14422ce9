#pragma once

// Completion and Smith forms over k[x], for matrices as in dense.hpp. The results are for the caller to check.

#include "matrix/operations.hpp"

namespace polymat::dense {

/// For a left prime H of degree d, the unimodular matrix that starts with H. Its other rows have degree below d, or 0.
Unimodular complete(const Matrix& H, Context& context);

/// The diagonal of D has the invariant factors, and then zeros.
Decomposition smith_form(const Matrix& F, Context& context);

/// For independent columns. They are monic, and each divides the next.
Polynomials invariant_factors(const Matrix& F, Context& context);

}  // namespace polymat::dense
