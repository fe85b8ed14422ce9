#pragma once

// From ANTLR's parse tree to our own. Private to syntax/.

#include <PolymatParser.h>

#include "syntax/tokens.hpp"
#include "syntax/tree.hpp"

namespace polymat {

/// Throws ScriptError for what the grammar lets through in order to name it better.
Node build_tree(const Source& source, const std::vector<Token>& tokens, PolymatParser::StatementContext& statement);

}  // namespace polymat
