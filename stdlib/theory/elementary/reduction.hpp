#pragma once

// Elementary operations that bring a unimodular matrix to the identity. docs/lifting.md has the methods.

#include <optional>

#include "theory/elementary/ladder.hpp"

namespace polymat {

/// For a 2x2 polynomial matrix: cancels the leading terms of one row by those of the other, for as long as it can. The
/// matrix is a product of elementary ones exactly if that leaves a unit entry.
void cancel_leading_rows(Transformed& A, Context& context);
/// Whether that applies to F.
bool is_decided_by_leading_rows(const Matrix& F);

/// These two may fail in several variables, and need a budget there.
std::optional<Ladder> ladder_by_search(const Matrix& F, Context& context);
/// It takes transvections off before each pivot, which would hide them.
std::optional<Ladder> ladder_by_peeling(const Matrix& F, Context& context);

/// From 3x3 up. Where the search is stuck, Park and Woodburn's construction goes on.
Ladder ladder_by_construction(const Matrix& F, Context& context);

/// Whether to take units in the order that keeps it sparse, and seek no shorter ladder.
bool is_large_for_a_ladder(const Matrix& F);

}  // namespace polymat
