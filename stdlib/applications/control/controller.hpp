#pragma once

// A stabilizing controller in one variable, after Brasch and Pearson. A constant feedback lets a single input reach
// every pole, and one Diophantine equation then places them all. docs/control.md has the proof.

#include "applications/control/closed_loop.hpp"

namespace polymat {

/// Always a `yes`, with a K whose order is below both the controllability and the observability index of P, or 0.
/// P must be over polynomials, in a field of characteristic 0. Throws MathError unless it is proper, or for the
/// polydisc causal.
Stabilization stabilize_in_one_variable(const MatrixFraction& P, Region region, Context& context);

}  // namespace polymat
