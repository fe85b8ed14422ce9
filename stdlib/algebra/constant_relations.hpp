#pragma once

// Linear algebra over the field, where the vectors are rows of polynomials.

#include "matrix/context.hpp"

namespace polymat {

/// A basis of the constant rows c with c * A = 0: one for each row of A that depends on those before it. It has a 1 in
/// that place, and its other entries are at earlier rows that do not.
Matrix constant_relations(const Matrix& A, Context& context);

/// The place of that 1.
std::size_t dependent_row(const Matrix& relations, std::size_t i);
/// The rows that are in no such place.
Indices independent_rows(const Matrix& relations);

/// Each matrix as one row. They have one shape, and there is at least one.
Matrix flattened(const std::vector<Matrix>& matrices);
/// The sum of the weights[i] * matrices[i].
Matrix combination(const Polynomials& weights, const std::vector<Matrix>& matrices);
/// Those that do not depend on the ones before.
std::vector<Matrix> independent_matrices(const std::vector<Matrix>& matrices, Context& context);

}  // namespace polymat
