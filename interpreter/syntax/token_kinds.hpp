#pragma once

// Private to syntax/.

#include <algorithm>

#include "PolymatLexer.h"
#include "syntax/tokens.hpp"
#include "syntax/tree.hpp"

namespace polymat {

using Lexer = PolymatLexer;

inline bool is_any(const Token& token, std::initializer_list<std::size_t> types) {
  return std::find(types.begin(), types.end(), token.type) != types.end();
}
inline bool opens_bracket(const Token& token) { return is_any(token, {Lexer::LPAREN, Lexer::LBRACKET, Lexer::LBRACE}); }
inline bool closes_bracket(const Token& token) {
  return is_any(token, {Lexer::RPAREN, Lexer::RBRACKET, Lexer::RBRACE});
}
inline bool is_sign(const Token& token) { return is_any(token, {Lexer::PLUS, Lexer::MINUS}); }
inline bool ends_operand(const Token& token) {
  return closes_bracket(token) ||
         is_any(token, {Lexer::NAME, Lexer::NUMBER, Lexer::TEXT, Lexer::PRIME, Lexer::SUPERSCRIPT});
}
inline bool touch(const Token& first, const Token& second) { return first.span.end == second.span.begin; }

/// The token is one of + - * /.
inline Operator operator_of(const Token& token) {
  if (token.type == Lexer::PLUS) return Operator::plus;
  if (token.type == Lexer::MINUS) return Operator::minus;
  return token.type == Lexer::TIMES ? Operator::times : Operator::over;
}

}  // namespace polymat
