#pragma once

// What is left of a matrix without the equations and unknowns that say nothing.

#include "matrix/operations.hpp"

namespace polymat {

/// Until A = diag(I, core) and searches, which share the budget, find no further unit. Returns the size of I.
std::size_t split_off_all_units(Transformed& A, Budgets::Work budget, Context& context);

/// Makes as many rows 0 as a search can, among those after the first `done`, and moves them to the end. Returns how
/// many they are.
std::size_t split_off_zero_rows(Transformed& A, std::size_t done, Context& context);

}  // namespace polymat
