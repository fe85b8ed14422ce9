// Matrices that brackets alone make.

#include "import/cells.hpp"
#include "matrix/entry_count.hpp"
#include "value/located.hpp"

namespace polymat {

namespace {

enum class Joint { beside, below };

void append_block(Grid& whole, const Grid& block, Joint joint, const Piece& place) {
  if (whole.empty() || joint == Joint::below) return append(whole, block);
  if (block.size() != whole.size())
    throw ScriptError(place.span, "this block differs in height from the one beside it");
  for (std::size_t i = 0; i < block.size(); ++i) append(whole[i], block[i]);
}

Grid joined_angle_parts(PieceRange part, std::string_view separator, Joint joint,
                        const std::function<Grid(PieceRange)>& block_of) {
  const std::vector<PieceRange> parts = items_of(part, separator);
  if (parts.empty()) throw unexpected_piece(after(part), "an entry");
  Grid whole;
  for (const PieceRange inner : parts) append_block(whole, block_of(inner), joint, inner.front());
  require_rectangle(whole);
  return whole;
}

/// Maple's <a, b | c, d> lists columns, and <a, b; c, d> rows. Its parts may be blocks.
Grid angle_blocks(PieceRange part) {
  if (!is_bracketed(part) || !part.front().is("<")) return {{part}};
  const Joint comma = items_of(inside_of(part), ";").size() > 1 ? Joint::beside : Joint::below;
  const auto by_commas = [&](PieceRange inner) { return joined_angle_parts(inner, ",", comma, angle_blocks); };
  const auto by_bars = [&](PieceRange inner) { return joined_angle_parts(inner, "|", Joint::beside, by_commas); };
  return joined_angle_parts(inside_of(part), ";", Joint::below, by_bars);
}

bool continues_line(const Piece& piece) {
  return piece.starts_line && (&piece - 1)->is_any({",", "+", "-", "*", "/", "^"});
}

/// For polymat, a line break ends a row only where there are no semicolons.
Grid polymat_rows(PieceRange body) {
  const bool has_semicolons = items_of(body, ";").size() > 1;
  const auto starts_row = [&](const Piece& piece) {
    return piece.starts_line && !has_semicolons && !continues_line(piece);
  };
  Grid rows;
  for (const PieceRange row : items_of(body, ";", starts_row)) rows.push_back(items_of(row, ","));
  return rows;
}

std::vector<PieceRange> spaced_row(PieceRange row, const Reading& reading) {
  const std::size_t by_commas = items_of(row, ",").size();
  // NumPy may pad a real part, as in 1. +2.j.
  std::vector<PieceRange> entries = items_of(row, ",", [&](const Piece& piece) {
    const bool adds_imaginary_part = reading.dialect().literals == Literals::stacked_inside &&
                                     piece.is_any({"+", "-"}) && (&piece + 1)->text.ends_with('j');
    return starts_spaced_entry(piece) && !adds_imaginary_part;
  });
  if (reading.is_guess && by_commas > 1 && by_commas != entries.size())
    throw ScriptError(row.front().span, "this row is cut by commas and by spaces",
                      "use commas alone, or name the format \"matlab\"");
  return entries;
}

/// MATLAB and Julia join blocks: [[a, b], [c, d]] is one row.
Grid concatenation(PieceRange body, const Reading& reading) {
  if (const auto next = std::ranges::find_if(body, continues_line); reading.is_guess && next != body.end()) {
    // Lines of different lengths are no rows, but a long list that was wrapped.
    const std::vector<PieceRange> lines = items_of(body, ";", &Piece::starts_line);
    const auto differs = [&](PieceRange line) { return items_of(line, ",").size() != items_of(lines[0], ",").size(); };
    if (items_of(body, ";").size() > 1 || std::ranges::any_of(lines, differs)) return polymat_rows(body);
    throw ScriptError(next->span, "this line starts a row for MATLAB, and not for polymat",
                      R"(name the format, as in read(text, "matlab") or read(text, "polymat"))");
  }
  if (reading.dialect().literals == Literals::blocks_or_column && cut(body, ",").size() > 1) {
    Grid column;
    for (const PieceRange entry : items_of(body, ",")) column.push_back({entry});
    return column;
  }
  const auto starts_row = [&](const Piece& piece) {
    return piece.starts_line && (reading.dialect().literals == Literals::blocks || !continues_line(piece));
  };
  Grid whole;
  for (const PieceRange row : items_of(body, ";", starts_row)) {
    Grid beside;
    for (const PieceRange part : spaced_row(row, reading)) {
      const Grid block = is_list(part) && part[0].is("[") ? concatenation(inside_of(part), reading) : Grid{{part}};
      if (!block.empty()) append_block(beside, block, Joint::beside, part.front());
    }
    append_block(whole, beside, Joint::below, row.front());
  }
  require_rectangle(whole);
  return whole;
}

/// Rows in brackets, one below the other, as screens show them.
Cells stacked_rows(PieceRange stack, const Reading& reading) {
  Grid rows;
  for (PieceRange rest = stack; !rest.empty();) {
    if (!rest[0].is("[") || (rest.size() < stack.size() && !rest[0].starts_line)) throw more_than_a_matrix(rest[0]);
    const PieceRange row = rest.first(bracketed_length(rest));
    // NumPy pads its decimals. Elsewhere a line that ends in spaces holds raised exponents, or stands between rows.
    if (row.back().is_spaced && reading.dialect().literals != Literals::stacked_inside)
      throw unreadable_drawing(row.back().span);
    rows.push_back(spaced_row(inside_of(row), reading));
    rest = rest.subspan(row.size());
  }
  return cells_from(std::move(rows));
}

}  // namespace

Cells cells_from(Grid rows) {
  require_rectangle(rows);
  const std::size_t cols = rows.empty() ? 0 : rows.front().size();
  return {std::move(rows), cols};
}

Cells filled(std::size_t rows, std::size_t cols, const std::vector<PieceRange>& entries, const Piece& place) {
  located(place.span, [&] { entry_count(rows, cols); });
  if (entries.size() > rows * cols)
    throw ScriptError(entries[rows * cols].front().span,
                      fmt::format("a {}x{} matrix has no room for this entry", rows, cols));
  Cells cells{Grid(rows, std::vector<PieceRange>(cols)), cols};
  for (std::size_t k = 0; k < entries.size(); ++k) cells.rows[k / cols][k % cols] = entries[k];
  return cells;
}

Cells ideal_of(const std::vector<PieceRange>& generators, const Piece& place) {
  Cells cells = filled(generators.size(), 1, generators, place);
  cells.is_ideal = true;
  return cells;
}

ScriptError more_than_a_matrix(const Piece& piece) {
  return {piece.span, piece.shown() + " stands beside the matrix, and would be lost",
          "the text must hold one plain matrix: read that, and then compute with it"};
}

ScriptError unreadable_drawing(Span place) {
  return {place, "this looks like a drawing in two dimensions, which cannot be read",
          "print the matrix on one line, as SymPy's print and Maple's lprint do"};
}

Cells nested_lists(PieceRange list) {
  Grid rows;
  for (const PieceRange row : items_in(list)) {
    if (!is_bracketed(row) || !row.front().is(list[1].text) || row.front().is("<"))
      throw unexpected_piece(row.front(), "a row in brackets");
    rows.push_back(items_in(row));
  }
  return cells_from(std::move(rows));
}

Cells literal_matrix(PieceRange value, const Reading& reading) {
  const Literals literals = reading.dialect().literals;
  const std::size_t length = bracketed_length(value);
  if (length < value.size()) {
    if (reading.has(Feature::lone_literals)) throw more_than_a_matrix(value[length]);
    return stacked_rows(value, reading);
  }
  const PieceRange body = inside_of(value);
  if (reading.has(Feature::angle_brackets) && value[0].is("<")) return cells_from(angle_blocks(value));
  // A list of scalars, as `write` gives it, is a row.
  const bool is_flat_list = value[0].is("{") && !value[1].is_any({"[", "{"}) && reading.has(Feature::braced_rows);
  const std::string_view opening = reading.dialect().list_bracket;
  if (!value[0].is(opening) && !is_flat_list) throw unexpected_piece(value[0], "'" + std::string(opening) + "'");
  if (literals == Literals::blocks) return cells_from(concatenation(body, reading));
  const auto is_comma = [](const Piece& piece) { return piece.is(","); };
  if (literals == Literals::stacked_inside && value[1].is("[") && std::ranges::none_of(body, is_comma))
    return stacked_rows(body, reading);
  if (literals == Literals::blocks_or_column && cut(body, ",").size() == 1 && !is_list(body))
    return cells_from(concatenation(body, reading));
  if (literals == Literals::stacked && !value[1].is("[") && cut(body, ",").size() == 1)
    return stacked_rows(value, reading);
  if (literals == Literals::rows && !value[1].is("[")) return cells_from(polymat_rows(body));
  if (body.empty() || value[1].is(opening)) return nested_lists(value);
  if (literals == Literals::blocks_or_column) throw unexpected_piece(value[1], "a row in brackets");
  return cells_from({items_in(value)});
}

}  // namespace polymat
