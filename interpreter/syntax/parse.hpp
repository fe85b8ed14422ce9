#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/tokens.hpp"
#include "syntax/tree.hpp"

namespace polymat {

struct Program {
  SourcePtr source;
  std::vector<Token> tokens;
  /// A statement with a syntax error is `invalid`, and the others are unharmed.
  std::vector<Node> statements;
  std::vector<Diagnostic> errors;
};

using ProgramPtr = std::shared_ptr<const Program>;

ProgramPtr parse(const SourcePtr& source);

/// Whether the text stops inside a bracket or a block, or after an operator.
bool is_unfinished(const Source& source);

}  // namespace polymat
