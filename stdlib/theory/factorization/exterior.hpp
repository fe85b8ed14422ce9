#pragma once

// The n-th exterior power of the rows of length N. An element is a row with an entry for each set of n columns, in
// lexicographic order. The maximal minors of n rows are one: the Plücker coordinates of the space that those span.

#include "matrix/context.hpp"

namespace polymat {

/// The n x n minors, with a row for each set of rows and a column for each set of columns.
Matrix compound(const Matrix& A, std::size_t n, Context& context);

/// The matrix that takes p to p ^ u, for a row u. For Plücker coordinates, that is 0 exactly if their space holds u.
Matrix wedge_with(const Matrix& u, std::size_t n);

/// Rows of length N that span the least space whose exterior power holds p. They have rank n exactly if p consists of
/// Plücker coordinates.
Matrix contractions(const Matrix& p, std::size_t N, std::size_t n);

}  // namespace polymat
