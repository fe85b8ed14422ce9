#pragma once

// Determinants, ranks and linear systems, over any ring.

#include <optional>

#include "matrix/context.hpp"
#include "matrix/fraction.hpp"
#include "matrix/rank_profile.hpp"

namespace polymat {

/// Throws MathError unless A is square.
Polynomial determinant(const Matrix& A, Context& context);

/// adj(A) * B and det A, which may be 0. Entry (j, k) is the determinant of A with column j replaced by column k of B.
MatrixFraction cramer(const Matrix& A, const Matrix& B, Context& context);

/// From the value of A at a random point. The submatrix is proved nonsingular, and is very likely a largest one.
RankProfile sampled_rank_profile(const Matrix& A, Context& context);
/// A largest nonsingular submatrix.
RankProfile rank_profile(const Matrix& A, Context& context);
std::size_t rank(const Matrix& A, Context& context);

/// Whether the rank of A at the origin is below `least`. False if the ring has no origin.
bool has_lower_rank_at_the_origin(const Matrix& A, std::size_t least, Context& context);

/// Whether A is large, and the parts of highest degree in its rows or in its columns have nearly full rank. Elementary
/// operations with polynomial factors leave them dependent, so A then has no such mixing to undo.
bool is_large_and_unmixed(const Matrix& A, Context& context);

/// Nearly always those of A itself.
SampledRelations sampled_relations(const Matrix& A, Context& context);

/// The X with A * X = B over the field of fractions. Throws MathError unless A is square and nonsingular.
MatrixFraction solve_over_fractions(const Matrix& A, const Matrix& B, Context& context);
/// A^-1 * B and B * A^-1, if they are polynomial.
std::optional<Matrix> left_quotient(const Matrix& A, const Matrix& B, Context& context);
std::optional<Matrix> right_quotient(const Matrix& B, const Matrix& A, Context& context);

}  // namespace polymat
