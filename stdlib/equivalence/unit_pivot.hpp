#pragma once

// Ways to bring a unit into a matrix by unimodular row and column operations.

#include "matrix/operations.hpp"

namespace polymat {

/// As shrink, but if that finds none, rows and columns are also reduced by Gröbner bases of the others.
std::size_t shrink_thoroughly(Transformed& A, Context& context);

/// A bounded search for a small combination of rows, or of columns, that is unimodular. True if A now has a unit entry.
bool expose_unit_by_search(Transformed& A, Context& context);

/// For a square, nonsingular A whose reduced minors of every order generate (1), and with d_1 = 1. True if A now has a
/// unit entry, as it always will if det A is a power of a coordinate, or lies in one variable.
bool expose_unit(Transformed& A, Context& context);

}  // namespace polymat
