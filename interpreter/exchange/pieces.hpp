#pragma once

// The tokens of a foreign matrix, in one spelling for all formats. Private to exchange/.

#include <algorithm>
#include <span>

#include "base/text.hpp"
#include "exchange/format.hpp"
#include "syntax/diagnostic.hpp"

namespace polymat {

struct Piece {
  enum class Kind : std::uint8_t { name, number, symbol };
  Kind kind;
  bool is_spaced = false;
  bool starts_line = false;
  Span span;
  /// A LaTeX command is a symbol with its backslash. A number may end in an exponent, as in "1.5e-3".
  std::string text;

  bool is(std::string_view other) const { return text == other; }
  bool is_any(std::initializer_list<std::string_view> others) const {
    return std::find(others.begin(), others.end(), text) != others.end();
  }
  bool opens() const { return kind == Kind::symbol && is_any({"(", "[", "{", "<"}); }
  bool closes() const { return kind == Kind::symbol && is_any({")", "]", "}", ">"}); }
  bool ends_operand() const { return kind != Kind::symbol || closes(); }
};

/// A part of all pieces. As those end in one with no text, the piece after a part is always there to point at.
using PieceRange = std::span<const Piece>;

inline const Piece& after(PieceRange part) { return part.data()[part.size()]; }

/// These throw ScriptError.
std::vector<Piece> latex_pieces(const Source& source);
std::vector<Piece> program_pieces(const Source& source, Format format);

/// Singular writes 3*x^2*y as 3x2y. `variables` are those of the ring, if one is declared.
std::vector<Piece> with_long_monomials(const std::vector<Piece>& pieces, const std::vector<std::string>* variables);

inline ScriptError unexpected_piece(const Piece& piece, const std::string& wanted, const std::string& help = {}) {
  return {piece.span,
          "expected " + wanted +
              (piece.text.empty() ? ", but the text ends" : ", not '" + abbreviated(piece.text, 30) + "'"),
          help};
}

}  // namespace polymat
