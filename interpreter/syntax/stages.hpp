#pragma once

// Private to syntax/: the stages from tokens to a tree, in their order.

#include <PolymatLexer.h>
#include <PolymatParser.h>

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "syntax/diagnostic.hpp"
#include "syntax/tokens.hpp"
#include "syntax/tree.hpp"

namespace polymat {

using Lexer = PolymatLexer;
using Parser = PolymatParser;

inline bool is_any(const Token& token, std::initializer_list<std::size_t> types) { return is_in(token.type, types); }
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

// In layout.cpp: what new lines mean.

/// The tokens of one top-level statement, with no comments, and with each new line that matters as a semicolon.
struct StatementTokens {
  std::vector<Token> tokens;
  /// Set if brackets or blocks do not pair up.
  std::optional<Diagnostic> problem = {};
  /// Whether more lines could still finish it.
  bool unfinished = false;
};

std::vector<StatementTokens> split_statements(const Source& source, const std::vector<Token>& tokens);

// In shorthand.cpp.

/// The tokens of a statement with a '*' in each implied product, round brackets for the braces of an exponent, and no
/// trailing separators. Its brackets must pair up. Throws ScriptError for what could be read in two ways.
std::vector<Token> spelled_out(const Source& source, const std::vector<Token>& tokens);

/// If the error lies in a matrix whose entries only spaces part, gives it the replacement that has commas.
void offer_commas(Diagnostic& error, const Source& source, const std::vector<Token>& tokens);

// In long_sums.cpp. ANTLR's tree takes some 200 bytes for each token, and a large matrix is nearly all terms such as
// 3*x^2*y. So the parser sees only the first and the last of a run of such terms, and of a row's entries that are
// sums of them. The others join the tree directly.

struct Abridged {
  std::vector<Token> tokens;
  /// What was left out, by the place of the token that follows: terms, each after its sign, or entries, each before
  /// its comma.
  std::map<std::size_t, std::span<const Token>> gaps;
};

/// The result points into the tokens.
Abridged abridged(const std::vector<Token>& tokens);

void add_terms(Node& sum, const Source& source, std::span<const Token> gap);
void add_entries(Node& row, const Source& source, std::span<const Token> gap);

// In build_tree.cpp: from ANTLR's parse tree to our own.

/// The node of one token, with its text spelled plainly.
Node leaf_of(const Source& source, NodeKind kind, const Token& token);

/// Throws ScriptError for what the grammar lets through in order to name it better.
Node build_tree(const Source& source, const Abridged& text, Parser::StatementContext& statement);

/// Throws ScriptError if a statement looks like the rest of a sum on the line before.
void refuse_broken_sum(const Source& source, const Node& before, const Node& statement);

}  // namespace polymat
