#pragma once

// ANTLR's tree takes some 200 bytes for each token, and a large matrix is nearly all terms such as 3*x^2*y. So the
// parser sees only the first and the last of a run of such terms, and the others join the tree directly. Private to
// syntax/.

#include <map>
#include <span>

#include "syntax/tokens.hpp"
#include "syntax/tree.hpp"

namespace polymat {

struct Abridged {
  std::vector<Token> tokens;
  /// The terms that were left out, each with its sign, by the place of the token that follows them.
  std::map<std::size_t, std::span<const Token>> gaps;
};

/// The result points into the tokens.
Abridged abridged(const std::vector<Token>& tokens);

void add_terms(Node& sum, const Source& source, std::span<const Token> gap);

}  // namespace polymat
