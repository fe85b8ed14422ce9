#pragma once

// What is left of a matrix without the equations and unknowns that say nothing.

#include "matrix/operations.hpp"

namespace polymat {

/// Whether the entries generate (1), modulo a prime where there is one. It steers searches, and proves nothing.
bool may_hold_a_unit(const Matrix& A, Context& context);

/// A bounded proof that the cokernel of an l x l matrix is a line bundle that is not trivial. Then it has no l - 1
/// units.
bool has_twisted_cokernel(const Matrix& A, Context& context);

/// Until A = diag(I, core), and searches, which share the budget, find no further unit. No search runs for a core that
/// `is_final`. Returns the size of I.
std::size_t split_off_all_units(Transformed& A, Budgets::Work budget, Context& context,
                                const std::function<bool(const Matrix& core)>& is_final = {});

/// Makes as many rows 0 as a search can, among those after the first `done`, and moves them to the end. Returns how
/// many they are.
std::size_t split_off_zero_rows(Transformed& A, std::size_t done, Context& context);

}  // namespace polymat
