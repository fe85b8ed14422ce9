#pragma once

// Write row i of F as the sum of F_ij * s^j, for j up to its degree in s. F is row proper if its leading rows F_ij form
// a ZLP matrix, over the ring of the other variables. [s * I - A, B] is, and so are most matrices after a shear.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// The degree in s of each row, and 0 for a zero row.
Indices row_degrees_in(const Matrix& F, std::size_t s);
/// The sum of those.
std::size_t state_count(const Matrix& F, std::size_t s);
Matrix leading_rows(const Matrix& F, std::size_t s);
bool is_row_proper(const Matrix& F, std::size_t s, Context& context);

/// F under row and column operations that make it row proper, if some are found. They are if F has a square block of
/// columns whose leading coefficients in s form a nonsingular constant matrix.
std::optional<Transformed> make_row_proper(const Matrix& F, std::size_t s, Context& context);

}  // namespace polymat
