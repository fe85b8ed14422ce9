#pragma once

// What matrix.cpp turns to for matrices that are mostly 0. The work goes with the number of nonzero entries.

#include "matrix/matrix.hpp"

namespace polymat {

Matrix sparse_submatrix(const Matrix& A, const Indices& rows, const Indices& cols);
Matrix sparse_transpose(const Matrix& A);
Matrix sparse_stack(const Matrix& A, const Matrix& B);
Matrix with_sparse_rows_normalized(const Matrix& A);

/// Whether the matrices are large, and most products of their entries are 0.
bool has_sparse_product(const Matrix& A, const Matrix& B);
Matrix sparse_product(const Matrix& A, const Matrix& B);

}  // namespace polymat
