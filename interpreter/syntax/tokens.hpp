#pragma once

#include <string>
#include <vector>

#include "syntax/source.hpp"

namespace polymat {

enum class TokenClass : std::uint8_t { name, keyword, number, text, comment, newline, symbol, superscript, stray };

struct Token {
  Span span;
  TokenClass token_class;
  /// The lexer's own code, which has a meaning only inside syntax/.
  std::uint8_t type;
};

/// Every token, comments too. It never fails: a character that starts no token is a stray one.
std::vector<Token> tokenize(const Source& source);

const std::vector<std::string>& keywords();
/// Whether the text is one name and no keyword.
bool is_name(const std::string& text);

}  // namespace polymat
