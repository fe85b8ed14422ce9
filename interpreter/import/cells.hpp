#pragma once

// Finding the matrix in a text, and cutting it into entries. Each function accepts only the forms that it lists, and
// throws ScriptError at anything else.

#include "import/pieces.hpp"
#include "import/reading.hpp"

namespace polymat {

struct Cells {
  /// A screen shortens x^2*y to x2y, and a program may.
  enum class Origin { program, screen };

  /// All of one length. No pieces stand for a 0.
  Grid rows;
  std::size_t cols = 0;
  Origin origin = Origin::program;
  /// Then the one column holds its generators.
  bool is_ideal = false;
};

Cells cells_from(Grid rows);
/// Row by row, with zeros after the entries.
Cells filled(std::size_t rows, std::size_t cols, const std::vector<PieceRange>& entries, const Piece& place);
Cells ideal_of(const std::vector<PieceRange>& generators, const Piece& place);
ScriptError more_than_a_matrix(const Piece& piece);
ScriptError unreadable_drawing(Span place);

/// [[a, b], [c, d]], in any kind of brackets.
Cells nested_lists(PieceRange list);
/// A matrix in brackets, or a row in brackets on each line.
Cells literal_matrix(PieceRange value, const Reading& reading);
/// A literal, or a call that makes a matrix.
Cells matrix_expression(PieceRange value, Reading& reading);

/// Statements that declare, and one that holds a matrix.
Cells matrix_in_program(PieceRange pieces, Reading& reading);
/// A statement whose result the text shows matters only for its rings. Returns whether it only declares.
bool take_in_answered_input(PieceRange pieces, Reading& reading);

/// Whether a statement is like A[1,2]=x.
bool is_singular_assignment(PieceRange statement);
/// A declaration or what `print` shows, and then any number of such assignments; or those alone.
Cells singular_matrix(std::span<const PieceRange> statements, Reading& reading);

/// Where the first line like `{-2} | x2 y |` starts, if there is one.
std::optional<std::uint32_t> start_of_macaulay2_screen(std::string_view text);
/// From there on, with the line of its type if that was pasted too.
Cells macaulay2_screen(const std::string& text, Reading& reading);

Cells latex_matrix(PieceRange pieces, Reading& reading);

/// Lines of cells, parted by commas, semicolons, tabs, bars or spaces.
Cells table(std::string text, Reading& reading);

}  // namespace polymat
