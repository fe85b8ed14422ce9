#pragma once

// The value of one entry of a foreign matrix.

#include "exchange/reading/reading.hpp"
#include "value/value.hpp"

namespace polymat {

/// Names are those of the ring, and never bindings. Throws ScriptError.
Value value_of_entry(PieceRange entry, const Reading& reading);

}  // namespace polymat
