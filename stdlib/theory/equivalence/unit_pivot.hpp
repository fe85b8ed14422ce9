#pragma once

// Ways to bring a matrix to diag(1, rest) by unimodular row and column operations. Each pivots on the unit that it
// finds: unmixing goes by weight, and could trade that unit for lighter entries.

#include "matrix/operations.hpp"

namespace polymat {

/// For a search: it may miss a row that is.
bool is_unimodular_row(const Matrix& row, Context& context);

/// A bounded search for a small combination of rows, or of columns, that is unimodular. True if A is now diag(1, rest).
bool split_off_unit_by_search(Transformed& A, Context& context);

/// For ascending rows that are ZLP together. Then A is diag(I, rest).
void pivot_on_rows(Transformed& A, const Indices& rows, Context& context);

/// For a row u such that u * A is unimodular. Then A is diag(1, rest).
void pivot_on_combination(Transformed& A, const Matrix& u, Context& context);

}  // namespace polymat
