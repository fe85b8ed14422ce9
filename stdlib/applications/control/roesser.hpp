#pragma once

// Roesser models of causal transfer matrices, in any number of variables. docs/control.md has the construction.

#include "applications/control/minimal_part.hpp"

namespace polymat {

/// The smallest that it finds, with its states in the order of their variables. In one variable none is smaller.
/// Throws MathError unless P is causal.
RoesserModel roesser_model(const MatrixFraction& P, Context& context);

}  // namespace polymat
