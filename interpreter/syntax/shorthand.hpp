#pragma once

// Private to syntax/.

#include "syntax/diagnostic.hpp"
#include "syntax/tokens.hpp"

namespace polymat {

/// The tokens of a statement with a '*' in each implied product, round brackets for the braces of an exponent, and no
/// trailing separators. Its brackets must pair up. Throws ScriptError for what could be read in two ways.
std::vector<Token> spelled_out(const Source& source, const std::vector<Token>& tokens);

}  // namespace polymat
