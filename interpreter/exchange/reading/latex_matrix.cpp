// The one matrix in a formula, or in a whole document.

#include "exchange/reading/cells.hpp"

namespace polymat {

namespace {

bool begins_matrix(const Piece& piece) {
  return piece.is_any({"\\begin{bmatrix}", "\\begin{pmatrix}", "\\begin{matrix}", "\\begin{Bmatrix}",
                       "\\begin{smallmatrix}", "\\begin{array}"});
}

bool bounds_formula(const Piece& piece) {
  return piece.is_any({"$", "\\[", "\\]", "\\(", "\\)"}) || piece.text.starts_with("\\begin") ||
         piece.text.starts_with("\\end");
}

bool is_operator(const Piece& piece) { return piece.is_any({"+", "-", "*", "/", "^", "\\otimes", "\\oplus"}); }

void require_nothing_before(PieceRange before) {
  while (!before.empty() && before.back().is("&")) before = before.first(before.size() - 1);
  if (before.empty() || bounds_formula(before.back()) || before.back().is_any({"=", ",", ".", ";"})) return;
  const bool is_new_line = before.back().is("\\\\") && (before.size() == 1 || !is_operator(before[before.size() - 2]));
  if (!is_new_line) throw more_than_a_matrix(before.back());
}

void require_nothing_after(PieceRange rest) {
  const auto is_break = [](const Piece& piece) {
    return piece.is_any({"&", "\\\\", ",", ".", ";", "\\nonumber", "\\notag"});
  };
  const auto next = std::ranges::find_if_not(rest, is_break);
  if (next == rest.end() || bounds_formula(*next) || next->is_any({"\\label", "\\tag", "\\pmod", "\\bmod", "\\mod"}))
    return;
  if (next == rest.begin() || is_operator(*next)) throw more_than_a_matrix(*next);
}

/// From \pmod{7}, \mathbb{F}_7 and GF(7), anywhere outside the matrix.
void take_in_moduli(PieceRange pieces, Reading& reading) {
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Piece* next = &pieces[i] + 1;
    const bool is_field = (pieces[i].is_any({"\\mathbb{F}", "\\mathbb{Z}"}) && next->is_any({"_", "/"})) ||
                          ((pieces[i].is("GF") || (pieces[i].is("F") && i > 0 && pieces[i - 1].is("G"))) &&
                           next->is("(") && next[1].is_number());
    const bool is_prose = pieces[i].is_any({"mod", "modulo"});
    if (!is_field && !is_prose && !pieces[i].is_any({"\\pmod", "\\bmod", "\\mod"})) continue;
    while (next->is_any({"_", "/", "{", "}", "(", "$"})) ++next;
    if (is_prose && !next->is_number()) continue;
    if (!is_digits(next->text) || next[1].is("^"))
      throw ScriptError(pieces[i].span.through(next->span), "the modulus of a ring must be a plain number",
                        "declare the ring in the script, and read the matrix alone");
    (is_field && !pieces[i].is("\\mathbb{Z}") ? reading.declared.sizes : reading.declared.moduli).push_back(*next);
  }
}

}  // namespace

Cells latex_matrix(PieceRange pieces, Reading& reading) {
  const auto begin = std::ranges::find_if(pieces, begins_matrix);
  if (begin == pieces.end()) throw ScriptError(pieces.data()->span, "there is no bmatrix, pmatrix or array here");
  if (const auto second = std::find_if(begin + 1, pieces.end(), begins_matrix); second != pieces.end())
    throw more_than_a_matrix(*second);
  const auto end =
      std::find_if(begin, pieces.end(), [&](const Piece& piece) { return piece.is("\\end" + begin->text.substr(6)); });
  if (end == pieces.end()) throw ScriptError(begin->span, "this environment never ends");
  auto first = begin;
  auto next = end + 1;
  while (first != pieces.begin() && next != pieces.end() && (first - 1)->opens() && next->closes()) --first, ++next;
  for (const PieceRange outside : {PieceRange(pieces.begin(), first), PieceRange(next, pieces.end())})
    take_in_moduli(outside, reading);
  require_nothing_before({pieces.begin(), first});
  require_nothing_after({next, pieces.end()});

  PieceRange body(begin + 1, end);
  if (begin->is("\\begin{array}") && !body.empty() && body.front().is("{")) body = body.subspan(bracketed_length(body));
  Grid rows;
  for (const PieceRange row : items_of(body, "\\\\")) {
    if (row.back().is("&")) throw unexpected_piece(after(row), "an entry", "write 0 for an entry that is zero");
    rows.push_back(items_of(row, "&"));
  }
  return cells_from(std::move(rows));
}

}  // namespace polymat
