#pragma once

// Which engine takes a matrix. Only algebra/ asks. A Laurent matrix is to be `cleared` first.

#include "engines/dense/dense.hpp"

namespace polymat {

/// Whether A holds one variable, in a polynomial ring over a field, and is not so sparse that its zeros would swamp the
/// dense algorithms.
bool fits_dense_rows(const Matrix& A);
bool has_high_degree(const Matrix& A);
/// Whether their answer, which has the least degree, may be far longer than another. At a high degree it is full even
/// if A is sparse, and in characteristic 0 its coefficients are long even if A has a unit, and with parameters always.
bool may_swell_in_dense_rows(const Matrix& A);
/// Whether they are likely to beat the general ones at kernels, solving and completion. They take a while to set up.
/// With parameters they may exclude more values than need be, and each parameter multiplies their work.
bool is_suited_to_multipliers(const Matrix& A);
/// The same for all other work. Over a number field a basis is proved by its multiplier, which is long at a high
/// degree.
bool is_suited(const Matrix& A);
/// As `is_suited`, for a rank or a determinant. For a small matrix, elimination is done before dense rows are set up.
/// At a high degree it is nearly linear too, and wins on few rows or few terms.
bool is_best_dense(const Matrix& A);

/// Whether Schreyer's frame can take A. One variable is left to the dense engine.
bool suits_frame(const Matrix& A);

}  // namespace polymat
