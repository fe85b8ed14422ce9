#pragma once

// From maps that show a summand to the changes of basis that set it apart.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// A becomes left * A * right^-1.
void change_bases(Transformed& A, const Indices& rows, const Indices& cols, const Unimodular& left,
                  const Unimodular& right, Context& context);

/// Does to these rows and columns of A what has been done to a copy of that part.
void adopt(Transformed& A, const Indices& rows, const Indices& cols, const Transformed& part, Context& context);

/// A basis that starts with one of the rows of an idempotent matrix, and goes on with one of its kernel.
Unimodular basis_for_idempotent(const Matrix& E, Context& context);

/// Seeks one of the candidates as a summand of what is left of A after `done` rows and columns, by maps of low degree.
/// On success that summand comes next on the diagonal, and its place in the list is returned.
std::optional<std::size_t> split_off_summand(Transformed& A, std::size_t done, const std::vector<Matrix>& candidates,
                                             Budgets::Work budget, Context& context);
/// The same for 1x1 matrices.
std::optional<std::size_t> split_off_entry(Transformed& A, std::size_t done, const Polynomials& candidates,
                                           Budgets::Work budget, Context& context);

}  // namespace polymat
