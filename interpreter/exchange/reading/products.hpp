#pragma once

// Whether two factors with no sign between them are a product. These functions throw ScriptError where the system, or
// the author, may have meant something else.

#include "exchange/reading/reading.hpp"

namespace polymat {

/// Of `next`, which is not the first piece of the entry, and what stands before it.
bool implies_product(const Piece& next, PieceRange entry, const Reading& reading);

/// Refuses d/dt, \frac{d^2 x}{d t^2} and x^{(2)}.
void refuse_derivatives(PieceRange entry, const Reading& reading);

}  // namespace polymat
