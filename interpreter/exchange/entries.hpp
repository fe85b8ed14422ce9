#pragma once

// The value of one entry of a foreign matrix. Private to exchange/.

#include "eval/value.hpp"
#include "eval/workspace.hpp"
#include "exchange/pieces.hpp"

namespace polymat {

/// Without a declared ring, makes variables of the names in an entry. It must see every entry before any is evaluated.
void meet_names(PieceRange entry, Format format, Workspace& workspace);

/// Names are those of the ring, and never bindings. Throws ScriptError.
Value value_of_entry(PieceRange entry, Format format, const Workspace& workspace, Context& context);

}  // namespace polymat
