#include "exchange/cells.hpp"

#include "exchange/grid.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

namespace {

Cells cells_from(Grid rows) {
  require_rectangle(rows);
  const std::size_t cols = rows.empty() ? 0 : rows.front().size();
  return {std::move(rows), cols};
}

std::size_t size_from(PieceRange part) {
  constexpr std::size_t most_digits = 7;
  const Piece& piece = *part.data();
  if (part.size() != 1 || !std::all_of(piece.text.begin(), piece.text.end(), is_digit))
    throw unexpected_piece(piece, "a size or an index");
  if (piece.text.size() > most_digits) throw limit_error(piece.span, "this is too large for a matrix");
  return std::stoul(piece.text);
}

/// Row by row, with zeros after the entries.
Cells filled(std::size_t rows, std::size_t cols, const std::vector<PieceRange>& entries, const Piece& place) {
  if (std::max({rows, cols, rows * cols}) > Matrix::max_entries)
    throw limit_error(place.span, "a matrix has at most " + std::to_string(Matrix::max_entries) + " entries");
  if (entries.size() > rows * cols)
    throw ScriptError(entries[rows * cols].front().span,
                      "a " + std::to_string(rows) + "x" + std::to_string(cols) + " matrix has no room for this entry");
  Cells cells{Grid(rows, std::vector<PieceRange>(cols)), cols};
  for (std::size_t k = 0; k < entries.size(); ++k) cells.rows[k / cols][k % cols] = entries[k];
  return cells;
}

bool is_list(PieceRange part) { return is_bracketed(part) && part.front().is_any({"[", "{"}); }

Cells nested_lists(PieceRange list) {
  Grid rows;
  for (const PieceRange row : items_of(inside_of(list), ",")) {
    if (!is_list(row)) throw unexpected_piece(row.front(), "a row in brackets");
    rows.push_back(items_of(inside_of(row), ","));
  }
  return cells_from(std::move(rows));
}

/// Maple's <a, b | c, d> lists columns, and <a, b; c, d> rows. Its parts may be blocks.
Grid angle_blocks(PieceRange part, std::size_t level = 0) {
  const std::vector<std::pair<std::string_view, bool>> joints{{";", false}, {"|", true}, {",", level >= 4}};
  const std::size_t step = level % 4;
  if (step == joints.size())
    return is_bracketed(part) && part.front().is("<") ? angle_blocks(inside_of(part)) : Grid{{part}};
  const auto [separator, is_beside] = joints[step];
  const std::vector<PieceRange> parts = items_of(part, separator);
  if (parts.empty()) throw unexpected_piece(after(part), "an entry");
  Grid whole;
  for (const PieceRange inner : parts) {
    const Grid block = angle_blocks(inner, level + (step == 0 && parts.size() > 1 ? 5 : 1));
    if (whole.empty() || !is_beside) {
      whole.insert(whole.end(), block.begin(), block.end());
      continue;
    }
    if (block.size() != whole.size())
      throw ScriptError(inner.front().span, "this block differs in height from the one beside it");
    for (std::size_t i = 0; i < block.size(); ++i) whole[i].insert(whole[i].end(), block[i].begin(), block[i].end());
  }
  return whole;
}

/// Maple prints {(1, 2) = x, ...}.
Cells with_placed_entries(Cells cells, PieceRange set) {
  for (const PieceRange item : items_of(inside_of(set), ",")) {
    const std::vector<PieceRange> sides = items_of(item, "=");
    const auto place =
        sides.size() == 2 && is_bracketed(sides[0]) ? items_of(inside_of(sides[0]), ",") : std::vector<PieceRange>();
    if (place.size() != 2 || size_from(place[0]) - 1 >= cells.rows.size() || size_from(place[1]) - 1 >= cells.cols)
      throw unexpected_piece(item.front(), "a place in the matrix and its entry, as in (1, 2) = x");
    cells.rows[size_from(place[0]) - 1][size_from(place[1]) - 1] = sides[1];
  }
  return cells;
}

bool is_harmless_option(PieceRange argument) {
  return argument.size() > 2 && argument[1].is("=") &&
         (argument[0].is_any({"datatype", "order", "sparse"}) || argument[2].is("rectangular") ||
          (argument[0].is("shape") && argument.size() == 4));
}

Cells flat_list(const std::vector<std::size_t>& sizes, PieceRange list, Format format, bool is_guess) {
  const std::vector<PieceRange> entries = items_of(inside_of(list), ",");
  if (sizes.empty() && is_guess && format != Format::sage && entries.size() > 1) {
    throw ScriptError(list.front().span, "this is a row to Maple and a column to SymPy",
                      "name the format, as in read(text, \"maple\")");
  }
  const std::size_t rows = sizes.empty() ? (format == Format::sympy ? entries.size() : 1) : sizes[0];
  const std::size_t cols = sizes.size() > 1 ? sizes[1] : entries.size() / std::max<std::size_t>(rows, 1);
  if (entries.size() < rows * cols && format != Format::maple)
    throw ScriptError(list.front().span, "this list has too few entries for its matrix");
  return filled(rows, cols, entries, list.front());
}

/// The arguments of Matrix(...) or matrix(...): perhaps a ring, perhaps sizes, the entries, and options.
Cells from_arguments(PieceRange call, Format format, bool is_guess) {
  std::vector<std::size_t> sizes;
  PieceRange list;
  for (const PieceRange argument : items_of(inside_of(call), ",")) {
    const bool is_ring = (format == Format::sage || format == Format::macaulay2) && sizes.empty() &&
                         argument.front().kind == Piece::Kind::name;
    if (!list.empty() && !is_harmless_option(argument))
      throw unexpected_piece(argument.front(), "the end of the matrix");
    if (!list.empty() || is_ring) continue;
    if (is_list(argument)) {
      list = argument;
    } else {
      if (sizes.size() == 2) throw unexpected_piece(argument.front(), "a list of entries");
      sizes.push_back(size_from(argument));
    }
  }
  if (list.empty() && sizes.size() < 2) throw unexpected_piece(call.back(), "a list of entries");
  if (list.empty()) return filled(sizes[0], sizes[1], {}, call.front());
  if (format == Format::maple && list.front().is("{") && sizes.size() == 2)
    return with_placed_entries(filled(sizes[0], sizes[1], {}, call.front()), list);
  if (!list[1].is_any({"[", "{"})) return flat_list(sizes, list, format, is_guess);
  Cells cells = nested_lists(list);
  if ((!sizes.empty() && sizes[0] != cells.rows.size()) || (sizes.size() > 1 && sizes[1] != cells.cols))
    throw ScriptError(list.front().span, "these rows do not have the stated size");
  return cells;
}

/// Whether a space before this piece starts an entry for MATLAB.
bool starts_matlab_entry(const Piece& piece) {
  if (!piece.is_spaced || !(&piece - 1)->ends_operand()) return false;
  return piece.is_any({"+", "-"}) ? !(&piece + 1)->is_spaced : piece.kind != Piece::Kind::symbol || piece.opens();
}

Cells rows_in_brackets(PieceRange literal, Format format, bool is_guess) {
  if (literal[1].is("[")) return nested_lists(literal);
  const PieceRange body = inside_of(literal);
  const bool has_semicolons = items_of(body, ";").size() > 1;
  const auto goes_on = [](const Piece& piece) {
    return piece.starts_line && (&piece - 1)->is_any({",", "+", "-", "*", "/", "^"});
  };
  if (const auto continued = std::find_if(body.begin(), body.end(), goes_on); is_guess && continued != body.end()) {
    if (!has_semicolons)
      throw ScriptError(continued->span, "this line starts a row for MATLAB, and not for polymat",
                        "name the format, as in read(text, \"matlab\")");
    format = Format::polymat;
  }
  const auto starts_row = [&](const Piece& piece) {
    return piece.starts_line && (format == Format::matlab || (!has_semicolons && !goes_on(piece)));
  };
  Grid rows;
  for (const PieceRange row : items_of(body, ";", starts_row)) {
    const std::size_t plain = rows.emplace_back(items_of(row, ",")).size();
    if (format != Format::matlab) continue;
    rows.back() = items_of(row, ",", starts_matlab_entry);
    if (is_guess && plain > 1 && plain != rows.back().size())
      throw ScriptError(row.front().span, "this row is cut by commas and by spaces",
                        "use commas alone, or name the format \"matlab\"");
  }
  return cells_from(std::move(rows));
}

Cells comma_separated(PieceRange pieces) {
  const bool has_semicolons =
      std::any_of(pieces.begin(), pieces.end(), [](const Piece& piece) { return piece.is(";"); });
  Grid rows;
  for (const PieceRange line : items_of(pieces, "", std::mem_fn(&Piece::starts_line))) {
    const auto is_separator = [](const Piece& piece) { return piece.is_any({",", ";"}); };
    if (!std::all_of(line.begin(), line.end(), is_separator))
      rows.push_back(items_of(line, has_semicolons ? ";" : ","));
  }
  if (rows.empty()) throw unexpected_piece(after(pieces), "a matrix");
  return cells_from(std::move(rows));
}

ScriptError more_than_a_matrix(const Piece& piece) {
  return {piece.span, "'" + abbreviated(piece.text, 30) + "' stands beside the matrix, and would be lost",
          "the text must hold one plain matrix: read that, and then compute with it"};
}

Cells latex_environment(PieceRange pieces) {
  const auto is_matrix = [](const Piece& piece) {
    return piece.is_any({"\\begin{bmatrix}", "\\begin{pmatrix}", "\\begin{matrix}", "\\begin{Bmatrix}",
                         "\\begin{smallmatrix}", "\\begin{array}"});
  };
  const auto begin = std::find_if(pieces.begin(), pieces.end(), is_matrix);
  if (begin == pieces.end()) throw ScriptError(pieces.data()->span, "there is no bmatrix, pmatrix or array here");
  if (const auto second = std::find_if(begin + 1, pieces.end(), is_matrix); second != pieces.end())
    throw more_than_a_matrix(*second);
  const auto end =
      std::find_if(begin, pieces.end(), [&](const Piece& piece) { return piece.is("\\end" + begin->text.substr(6)); });
  if (end == pieces.end()) throw ScriptError(begin->span, "this environment never ends");
  auto before = begin;
  auto next = end + 1;
  while (before != pieces.begin() && next != pieces.end() && (before - 1)->opens() && next->closes()) --before, ++next;
  const auto is_boundary = [](const Piece& piece) {
    return piece.is_any({"$", "\\[", "\\]", "\\(", "\\)", "&", "\\\\", ",", ".", ";", "\\label", "\\nonumber"}) ||
           piece.text.starts_with("\\begin") || piece.text.starts_with("\\end");
  };
  if (before != pieces.begin() && !is_boundary(before[-1]) && !before[-1].is("=")) throw more_than_a_matrix(before[-1]);
  if (next != pieces.end() && !is_boundary(*next)) throw more_than_a_matrix(*next);

  PieceRange body(begin + 1, end);
  if (begin->is("\\begin{array}") && !body.empty() && body.front().is("{")) body = body.subspan(bracketed_length(body));
  Grid rows;
  for (const PieceRange row : items_of(body, "\\\\")) {
    if (row.back().is("&")) throw unexpected_piece(after(row), "an entry", "write 0 for an entry that is zero");
    rows.push_back(items_of(row, "&"));
  }
  return cells_from(std::move(rows));
}

/// From the word `matrix` on. Returns the cells, and the number of pieces.
std::pair<Cells, std::size_t> singular_declaration(PieceRange p) {
  constexpr std::size_t head = 9;
  if (p.size() < head || !p[2].is("[") || !p[4].is("]") || !p[5].is("[") || !p[7].is("]") || !p[8].is("="))
    throw unexpected_piece(p[0], "a declaration such as 'matrix A[2][2] ='");
  const PieceRange list = cut(p.subspan(head), ";").front();
  return {filled(size_from(p.subspan(3, 1)), size_from(p.subspan(6, 1)), items_of(list, ","), p[0]),
          head + list.size()};
}

std::pair<Cells, std::size_t> matrix_at(PieceRange p, Format format, bool is_guess) {
  if (format == Format::singular) return singular_declaration(p);
  const std::size_t start = p[0].opens() ? 0 : 1;
  const PieceRange part = p.subspan(start, bracketed_length(p.subspan(start)));
  const std::size_t length = start + part.size();
  if (part.front().is("(")) return {from_arguments(part, format, is_guess), length};
  if (part.front().is("<")) return {cells_from(angle_blocks(inside_of(part))), length};
  if (format == Format::matlab || format == Format::polymat) return {rows_in_brackets(part, format, is_guess), length};
  return {nested_lists(part), length};
}

std::size_t start_of_matrix(PieceRange p, Format format) {
  for (std::size_t i = 0; i + 1 < p.size(); ++i) {
    const bool is_head = p[i].text.ends_with("Matrix") || p[i].is_any({"matrix", "map", "zeros"});
    if (is_head && (format == Format::singular || (p[i + 1].is_any({"(", "{"}) && !p[i + 1].starts_line))) return i;
  }
  for (std::size_t i = 0; i < p.size() && format != Format::singular; ++i) {
    if (p[i].is_any({"[", "{", "<"}) && (p[i].starts_line || !p[i - 1].ends_operand())) return i;
  }
  throw ScriptError(p.data()->span, "there is no matrix here in the format " + name_of(format));
}

Cells matrix_in_program(PieceRange p, Format format, bool is_guess) {
  std::size_t begin = start_of_matrix(p, format);
  auto [cells, length] = matrix_at(p.subspan(begin), format, is_guess);
  std::size_t end = begin + length;
  if (begin >= 2 && p[begin - 1].is(".")) begin -= 2;
  if (begin >= 1 && end < p.size() && p[begin - 1].is("'") && p[end].is("'")) --begin, ++end;
  if (begin >= 2 && end < p.size() && p[begin - 2].is_any({"sym", "str2sym", "MatrixForm"}) && p[end].closes())
    begin -= 2, ++end;
  if (end + 3 <= p.size() && p[end].is("/") && p[end + 1].is("/") && p[end + 2].is("MatrixForm")) end += 3;
  const bool starts_statement = begin == 0 || p[begin - 1].is_any({"=", ";", ":"}) ||
                                (p[begin].starts_line && !p[begin - 1].is_any({"+", "-", "*", ",", "("}));
  if (!starts_statement) throw more_than_a_matrix(p[begin - 1]);
  for (const Piece& piece : p.subspan(end)) {
    if (!piece.is_any({";", ":"})) throw more_than_a_matrix(piece);
  }
  cells.preamble = p.first(begin >= 2 && p[begin - 1].is("=") ? begin - 2 : begin);
  return std::move(cells);
}

}  // namespace

Cells find_cells(PieceRange pieces, Format format, bool is_guess) {
  if (format == Format::latex) return latex_environment(pieces);
  return format == Format::csv ? comma_separated(pieces) : matrix_in_program(pieces, format, is_guess);
}

}  // namespace polymat
