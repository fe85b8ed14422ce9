#pragma once

// The tokens of a foreign matrix, in one spelling for all formats.

#include <span>

#include "base/text.hpp"
#include "exchange/format.hpp"
#include "exchange/words.hpp"
#include "syntax/diagnostic.hpp"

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
  bool is_any(std::initializer_list<std::string_view> others) const {
    return std::find(others.begin(), others.end(), text) != others.end();
  }
  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  bool opens() const { return kind == Kind::symbol && is_any({"(", "[", "{", "<"}); }
  bool closes() const { return kind == Kind::symbol && is_any({")", "]", "}", ">"}); }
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

}  // namespace polymat
