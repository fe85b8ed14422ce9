#pragma once

// Cutting pieces at separators. Private to exchange/.

#include "exchange/pieces.hpp"

namespace polymat {

using Grid = std::vector<std::vector<PieceRange>>;

/// The number of pieces from an opening bracket through the one that closes it. Throws ScriptError if none does.
std::size_t bracketed_length(PieceRange pieces);
inline bool is_bracketed(PieceRange part) {
  return !part.empty() && part.front().opens() && bracketed_length(part) == part.size();
}
inline PieceRange inside_of(PieceRange part) { return part.subspan(1, part.size() - 2); }

/// Cuts outside brackets: at each separator, which goes, and before each piece for which `starts_part` is true.
std::vector<PieceRange> cut(PieceRange pieces, std::string_view separator,
                            const std::function<bool(const Piece&)>& starts_part = {});
/// The same, but the last separator may have nothing after it. Throws ScriptError at any other empty part.
std::vector<PieceRange> items_of(PieceRange pieces, std::string_view separator,
                                 const std::function<bool(const Piece&)>& starts_part = {});

/// Throws ScriptError unless the rows have one length.
void require_rectangle(const Grid& rows);

}  // namespace polymat
