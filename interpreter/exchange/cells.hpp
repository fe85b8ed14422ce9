#pragma once

// Finds the matrix among the pieces, and cuts it into entries. Private to exchange/.

#include "exchange/pieces.hpp"

namespace polymat {

struct Cells {
  /// All of one length. No entries stand for a 0.
  std::vector<std::vector<PieceRange>> rows;
  std::size_t cols = 0;
  /// The statements before the matrix.
  PieceRange preamble = {};
};

/// Throws ScriptError. If the format is a guess, it refuses what would mean something else in a format that looks
/// alike.
Cells find_cells(PieceRange pieces, Format format, bool is_guess);

}  // namespace polymat
