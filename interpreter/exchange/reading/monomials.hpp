#pragma once

// Singular and Macaulay2's screen write 3*x^2*y as 3x2y. These functions throw ScriptError where that is unclear.

#include "exchange/reading/cells.hpp"

namespace polymat {

enum class Shorthand { singular, macaulay2 };

/// With every '*' and '^'. The names are those of the text's ring, or else of the script's.
PieceRange with_long_monomials(PieceRange entry, Shorthand shorthand, Reading& reading);

/// The same for all entries, if their format has a shorthand.
void lengthen_monomials(Cells& cells, Reading& reading);

}  // namespace polymat
