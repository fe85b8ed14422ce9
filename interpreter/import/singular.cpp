// Singular's matrices, as it reads them and as it shows them.

#include "import/cells.hpp"

namespace polymat {

namespace {

/// matrix(ideal(a, b, c, d), 2, 2), or a row if no sizes are given.
Cells matrix_of_ideal(PieceRange value) {
  const std::size_t length = value.size() > 1 && value[1].is("(") ? 1 + bracketed_length(value.subspan(1)) : 0;
  if (!value.data()->is("matrix") || length < value.size())
    throw more_than_a_matrix(value.data()[value.data()->is("matrix") ? length : 0]);
  const std::vector<PieceRange> given = arguments_in(value);
  if ((given.size() != 1 && given.size() != 3) || !is_call(given[0]) || !given[0][0].is("ideal"))
    throw unexpected_piece(value[2], "an ideal and two sizes, as in matrix(ideal(x, y, 1, 0), 2, 2)");
  const std::vector<PieceRange> entries = arguments_in(given[0]);
  return given.size() == 1 ? filled(1, entries.size(), entries, value[0])
                           : filled(size_from(given[1]), size_from(given[2]), entries, value[0]);
}

/// matrix A[2][2] = a, b, c, d. With no entries it is zero.
Cells declared_matrix(PieceRange p) {
  constexpr std::size_t head = 8;
  if (p.size() > 3 && p[2].is("=") && p[3].is("matrix")) return matrix_of_ideal(p.subspan(3));
  if (p.size() < head || !p[2].is("[") || !p[4].is("]") || !p[5].is("[") || !p[7].is("]") ||
      (p.size() > head && !p[head].is("=")))
    throw unexpected_piece(p[0], "a declaration such as 'matrix A[2][2] ='");
  const PieceRange list = p.subspan(std::min(p.size(), head + 1));
  return filled(size_from(p.subspan(3, 1)), size_from(p.subspan(6, 1)), items_of(list, ","), p[0]);
}

/// What `print` shows: a row on each line, and a comma after every entry but the last.
Cells printed_rows(PieceRange p, const Source& source) {
  Grid rows;
  for (const PieceRange entry : items_of(p, ",")) {
    const Piece& first = entry[0];
    if (entry.size() == 6 && first.is_name() && entry[1].is("["))
      throw ScriptError(first.span, "print has left this entry out, as it is too long",
                        "paste what `A;` or print(A, \"%l\") shows");
    if (!rows.empty() && source.line_of(first.span.begin) > source.line_of((&first - 1)->span.begin) + 1)
      throw ScriptError(first.span, "after an empty line, it is unclear where the rows end",
                        "paste what `A;` or print(A, \"%l\") shows");
    if (rows.empty() || first.starts_line) rows.emplace_back();
    rows.back().push_back(entry);
  }
  return cells_from(std::move(rows));
}

/// The row and the column, from 1.
std::pair<std::size_t, std::size_t> place_in(PieceRange assignment) {
  return {size_from(assignment.subspan(2, 1)), size_from(assignment.subspan(4, 1))};
}

void assign(Cells& cells, std::span<const PieceRange> assignments, const Piece& name) {
  for (const PieceRange assignment : assignments) {
    if (!is_singular_assignment(assignment) || !assignment[0].is(name.text)) throw more_than_a_matrix(assignment[0]);
    const auto [row, col] = place_in(assignment);
    if (row - 1 >= cells.rows.size() || col - 1 >= cells.cols)
      throw ScriptError(assignment[2].span, "this place lies outside the matrix");
    cells.rows[row - 1][col - 1] = assignment.subspan(7);
  }
}

/// What `A;` shows: every entry, row by row.
Cells listed_entries(std::span<const PieceRange> lines) {
  if (!is_singular_assignment(lines.back())) throw more_than_a_matrix(lines.back()[0]);
  const auto [rows, cols] = place_in(lines.back());
  Cells cells = filled(rows, cols, {}, lines[0][0]);
  assign(cells, lines, lines[0][0]);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const auto [row, col] = place_in(lines[k]);
    if ((row - 1) * cols + col - 1 != k)
      throw ScriptError(lines[k][0].span, "an entry is missing or repeated before this one",
                        "paste all the entries of one matrix");
  }
  return cells;
}

}  // namespace

bool is_singular_assignment(PieceRange p) {
  return p.size() > 7 && p[0].is_name() && p[1].is("[") && p[3].is(",") && p[5].is("]") && p[6].is("=");
}

Cells singular_matrix(std::span<const PieceRange> statements, Reading& reading) {
  const PieceRange first = statements.front();
  if (first.size() > 1 && first[0].is_any({"matrix", "intmat", "bigintmat", "def"}) && first[1].is_name()) {
    Cells cells = declared_matrix(first);
    assign(cells, statements.subspan(1), first[1]);
    reading.declared.is_over_integers = reading.declared.is_over_integers || first[0].is_any({"intmat", "bigintmat"});
    return cells;
  }
  if (statements.size() == 1 && first.size() > 3 && first[0].is("ideal") && first[2].is("=")) {
    const PieceRange list = first.subspan(3);
    return ideal_of(is_call(list) && list[0].is("ideal") ? arguments_in(list) : items_of(list, ","), first[0]);
  }
  Cells cells;
  if (is_singular_assignment(first)) {
    cells = listed_entries(statements);
  } else if (statements.size() > 1) {
    throw more_than_a_matrix(statements[1].front());
  } else {
    const bool has_ideal = std::ranges::any_of(first, [](const Piece& piece) { return piece.is("ideal"); });
    cells = has_ideal ? matrix_of_ideal(first) : printed_rows(first, reading.source);
  }
  cells.origin = Cells::Origin::screen;
  return cells;
}

}  // namespace polymat
