#pragma once

// The value of one entry of a foreign matrix.

#include "eval/value.hpp"
#include "exchange/reading/reading.hpp"

namespace polymat {

/// Names are those of the ring, and never bindings. Throws ScriptError.
Value value_of_entry(PieceRange entry, const Reading& reading);

}  // namespace polymat
