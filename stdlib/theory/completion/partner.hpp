#pragma once

// A Laurent row (a, b) is the polyphase row of a filter with two channels, and the row that completes it is the
// filter's partner. Adding a multiple of (a, b) gives another, and this chooses the one that a designer expects.

#include "matrix/operations.hpp"

namespace polymat {

/// U must have the determinant 1. Anything but a 2x2 Laurent matrix in characteristic 0 stays as it is.
Unimodular with_designed_partner(const Unimodular& U, Context& context);

}  // namespace polymat
