#pragma once

// The tokens of a foreign matrix, in one spelling for all formats.

#include <functional>
#include <span>

#include "base/text.hpp"
#include "formats/format.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/words.hpp"

namespace polymat {

struct Piece {
  enum class Kind : std::uint8_t { name, number, symbol, text };
  /// How a name was written: z1, z_1, z__1, z[1], Subscript[z, 1], α, and \varphi.
  enum class Spelling : std::uint8_t { plain, underscore, double_underscore, indexed, subscript, unicode, variant };

  Kind kind = Kind::symbol;
  Spelling spelling = Spelling::plain;
  bool is_spaced = false;
  bool starts_line = false;
  /// Whether a name was written as in Symbol('E'), so that it is neither a constant nor a binding.
  bool is_quoted = false;
  Span span = {};
  /// A LaTeX command is a symbol with its backslash, and a text has its quotes. A number is as in "1.5e-3", with a last
  /// "j" if it is imaginary, or Singular's "2/3".
  std::string text = {};

  bool is(std::string_view other) const { return text == other; }
  bool is_any(std::initializer_list<std::string_view> others) const { return is_in(text, others); }
  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  /// Of a symbol that has one character, and otherwise 0.
  char sign() const { return kind == Kind::symbol && text.size() == 1 ? text[0] : '\0'; }
  bool opens() const {
    const char c = sign();
    return c == '(' || c == '[' || c == '{' || c == '<';
  }
  bool closes() const {
    const char c = sign();
    return c == ')' || c == ']' || c == '}' || c == '>';
  }
  bool ends_operand() const { return kind != Kind::symbol || closes(); }
  /// Of a text.
  std::string_view content() const { return std::string_view(text).substr(1, text.size() - 2); }
  /// For messages.
  std::string shown() const { return "'" + abbreviated(text, 30) + "'"; }
};

/// They end in one with no text.
using Pieces = std::vector<Piece>;
/// A part of such pieces, so that the piece after it is always there to point at.
using PieceRange = std::span<const Piece>;

inline const Piece& after(PieceRange part) { return part.data()[part.size()]; }

/// These throw ScriptError.
Pieces latex_pieces(const std::string& text);
/// Of a part of the text, with each name as it stands.
Pieces scanned_pieces(std::string_view text, Span part, Format format);
/// The same, with each name in one piece and in polymat's spelling.
Pieces program_pieces(std::string_view text, Span part, Format format);

inline ScriptError unexpected_piece(const Piece& piece, const std::string& wanted, const std::string& help = {}) {
  return {piece.span, "expected " + wanted + (piece.text.empty() ? ", but the text ends" : ", not " + piece.shown()),
          help};
}

// In grid.cpp: cutting pieces at separators.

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

/// What stands in brackets, between commas.
inline std::vector<PieceRange> items_in(PieceRange brackets) { return items_of(inside_of(brackets), ","); }
inline std::vector<PieceRange> arguments_in(PieceRange call) { return items_in(call.subspan(1)); }
/// The same, but one item needs no brackets.
inline std::vector<PieceRange> listed(PieceRange part) {
  return is_bracketed(part) ? items_in(part) : std::vector{part};
}

std::vector<const Piece*> pieces_where(const Grid& entries, const std::function<bool(const Piece&)>& test);

/// Whether a space before this piece starts an entry, where spaces part them: as in [x -1], and not in [x - 1].
bool starts_spaced_entry(const Piece& piece);

/// The natural number that the part is. Throws ScriptError.
std::size_t size_from(PieceRange part);

/// Throws ScriptError unless the rows have one length.
void require_rectangle(const Grid& rows);

}  // namespace polymat
