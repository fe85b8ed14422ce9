#pragma once

// Which engine takes a matrix. Only algebra/ asks. A Laurent matrix is to be `cleared` first.

#include "engines/dense/dense.hpp"

namespace polymat {

/// Whether A holds one variable, in a polynomial ring over a field, and algorithms that are quadratic in its degree
/// will do.
bool has_low_degree(const Matrix& A);
/// Whether they are also likely to beat the general ones. They take a while to set up. With parameters they may exclude
/// more values than need be, and each parameter multiplies their work.
bool is_suited(const Matrix& A);
/// For kernels and solving, which over GF(p) are nearly linear in the degree, so that any dense input will do.
bool is_suited_to_kernels(const Matrix& A);
/// As `is_suited`, for a rank or a determinant. For a small matrix, elimination is done before dense rows are set up.
bool is_best_dense(const Matrix& A);
/// The same, or of high degree over GF(p) and with so many rows that approximants beat elimination.
bool has_dense_determinant(const Matrix& A);

/// Whether Schreyer's frame can take A. One variable is left to the dense engine.
bool suits_frame(const Matrix& A);

}  // namespace polymat
