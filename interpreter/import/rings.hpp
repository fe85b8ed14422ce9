#pragma once

// The rings that a text declares. These functions note them in Reading::declared, and throw ScriptError at one that
// they do not understand in full. field.cpp then compares them with the script's ring.

#include "import/reading.hpp"

namespace polymat {

/// Whether the name makes or is a ring or a field.
bool is_ring_word(const Piece& piece, const Reading& reading);

/// As in ZZ/7[x, y] or PolynomialRing(GF(7), 'x'). `generators` are the names that the statement gives to those of
/// the ring. Returns the names that the ring itself gives them.
std::vector<std::string> take_in_ring(PieceRange expression, const std::vector<std::string>& generators,
                                      Reading& reading);
/// The same, but a name that the text does not declare stands for the script's ring. Returns false for such a name.
bool take_in_ring_argument(PieceRange expression, Reading& reading);
/// Every ring in an expression that is otherwise not read.
void take_in_mentioned_rings(PieceRange expression, Reading& reading);

/// Whole statements that start with `ring`.
void take_in_singular_ring(PieceRange statement, Reading& reading);
void take_in_polymat_ring(PieceRange statement, Reading& reading);

/// The names in a text such as 'x y' or "x, y".
std::vector<std::string> names_in_text(const Piece& text);

}  // namespace polymat
