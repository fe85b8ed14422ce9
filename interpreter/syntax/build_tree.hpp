#pragma once

// From ANTLR's parse tree to our own. Private to syntax/.

#include <PolymatParser.h>

#include "syntax/long_sums.hpp"
#include "syntax/tokens.hpp"
#include "syntax/tree.hpp"

namespace polymat {

/// Throws ScriptError for what the grammar lets through in order to name it better.
Node build_tree(const Source& source, const Abridged& text, PolymatParser::StatementContext& statement);

/// Throws ScriptError if a statement looks like the rest of a sum on the line before.
void refuse_broken_sum(const Source& source, const Node& before, const Node& statement);

}  // namespace polymat
