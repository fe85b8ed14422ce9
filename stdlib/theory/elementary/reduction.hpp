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

/// The first two may fail in several variables, and need a budget there. `peel_first` takes transvections off before
/// each pivot, which would hide them. The others succeed from 3x3 up: `general` takes no shortcut, and serves to test
/// the construction that `best` falls back on.
enum class LadderMethod { search, peel_first, best, general };

std::optional<Ladder> ladder_by_reduction(const Matrix& F, LadderMethod method, Context& context);

}  // namespace polymat
