#pragma once

// What new lines mean. Private to syntax/.

#include <optional>
#include <vector>

#include "syntax/diagnostic.hpp"
#include "syntax/tokens.hpp"

namespace polymat {

/// The tokens of one top-level statement, with no comments, and with each new line that matters as a semicolon.
struct StatementTokens {
  std::vector<Token> tokens;
  /// Set if brackets or blocks do not pair up.
  std::optional<Diagnostic> problem = {};
  /// Whether more lines could still finish it.
  bool unfinished = false;
};

std::vector<StatementTokens> split_statements(const Source& source, const std::vector<Token>& tokens);

}  // namespace polymat
