#pragma once

// Cutting pieces at separators.

#include <functional>

#include "exchange/reading/pieces.hpp"

namespace polymat {

using Grid = std::vector<std::vector<PieceRange>>;

/// The number of pieces from an opening bracket through the one that closes it. Throws ScriptError if none does.
std::size_t bracketed_length(PieceRange pieces);
inline bool is_bracketed(PieceRange part) {
  return !part.empty() && part.front().opens() && bracketed_length(part) == part.size();
}
inline PieceRange inside_of(PieceRange part) { return part.subspan(1, part.size() - 2); }
inline bool is_list(PieceRange part) { return is_bracketed(part) && part.front().is_any({"[", "{"}); }
/// Whether it is a name and then brackets, as in f(x).
inline bool is_call(PieceRange part) { return !part.empty() && part[0].is_name() && is_bracketed(part.subspan(1)); }

/// Cuts outside brackets: at each separator, which goes, and before each piece for which `starts_part` is true.
std::vector<PieceRange> cut(PieceRange pieces, std::string_view separator,
                            const std::function<bool(const Piece&)>& starts_part = {});
/// The same, but the last separator may have nothing after it. Throws ScriptError at any other empty part.
std::vector<PieceRange> items_of(PieceRange pieces, std::string_view separator,
                                 const std::function<bool(const Piece&)>& starts_part = {});

/// Whether a space before this piece starts an entry, where spaces part them: as in [x -1], and not in [x - 1].
bool starts_spaced_entry(const Piece& piece);

/// The natural number that the part is. Throws ScriptError.
std::size_t size_from(PieceRange part);

/// Throws ScriptError unless the rows have one length.
void require_rectangle(const Grid& rows);

}  // namespace polymat
