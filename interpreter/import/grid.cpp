#include "import/pieces.hpp"

namespace polymat {

std::size_t bracketed_length(PieceRange pieces) {
  constexpr std::size_t deepest = 200;
  std::string wanted;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    if (piece.opens()) wanted += ")]}>"[std::string_view("([{<").find(piece.text)];
    if (wanted.size() > deepest) throw limit_error(piece.span, fmt::format("brackets nest at most {} deep", deepest));
    if (!piece.closes()) continue;
    if (piece.text.front() != wanted.back()) throw unexpected_piece(piece, fmt::format("'{}'", wanted.back()));
    wanted.pop_back();
    if (wanted.empty()) return i + 1;
  }
  throw ScriptError(pieces.front().span, "this '" + pieces.front().text + "' is never closed");
}

std::vector<PieceRange> cut(PieceRange pieces, std::string_view separator,
                            const std::function<bool(const Piece&)>& starts_part) {
  std::vector<PieceRange> parts;
  std::size_t start = 0;
  for (std::size_t i = 0; i < pieces.size(); i += pieces[i].opens() ? bracketed_length(pieces.subspan(i)) : 1) {
    const bool separates = pieces[i].kind == Piece::Kind::symbol && pieces[i].is(separator);
    if (!separates && (i == start || !starts_part || !starts_part(pieces[i]))) continue;
    parts.push_back(pieces.subspan(start, i - start));
    start = separates ? i + 1 : i;
  }
  parts.push_back(pieces.subspan(start));
  return parts;
}

std::vector<PieceRange> items_of(PieceRange pieces, std::string_view separator,
                                 const std::function<bool(const Piece&)>& starts_part) {
  std::vector<PieceRange> parts = cut(pieces, separator, starts_part);
  if (parts.back().empty()) parts.pop_back();
  for (const PieceRange part : parts) {
    if (part.empty()) throw unexpected_piece(after(part), "an entry", "write 0 for an entry that is zero");
  }
  return parts;
}

std::vector<const Piece*> pieces_where(const Grid& entries, const std::function<bool(const Piece&)>& test) {
  std::vector<const Piece*> found;
  for (const auto& row : entries) {
    for (const PieceRange entry : row) {
      for (const Piece& piece : entry) {
        if (test(piece)) found.push_back(&piece);
      }
    }
  }
  return found;
}

bool starts_spaced_entry(const Piece& piece) {
  if (!piece.is_spaced || !(&piece - 1)->ends_operand()) return false;
  return piece.is_any({"+", "-"}) ? !(&piece + 1)->is_spaced : piece.kind != Piece::Kind::symbol || piece.opens();
}

std::size_t size_from(PieceRange part) {
  constexpr std::size_t most_digits = 7;
  const Piece& piece = *part.data();
  if (part.size() != 1 || !is_digits(piece.text)) throw unexpected_piece(piece, "a size or an index");
  if (piece.text.size() > most_digits)
    throw limit_error(piece.span, "a matrix has at most " + std::to_string(Matrix::max_entries) + " entries");
  return std::stoul(piece.text);
}

void require_rectangle(const Grid& rows) {
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].size() == rows.front().size()) continue;
    const Span place = rows[i].empty() ? rows.front().front().data()->span : rows[i].front().data()->span;
    throw ScriptError(place, fmt::format("row {} has {}, but row 1 has {}", i + 1, counted(rows[i].size(), "column"),
                                         rows.front().size()));
  }
}

}  // namespace polymat
