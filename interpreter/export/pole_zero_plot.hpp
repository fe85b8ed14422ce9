#pragma once

#include "applications/control/closed_loop.hpp"

namespace polymat {

/// As SVG, with the region of stable poles shaded. Throws MathError unless they are complex numbers.
std::string pole_zero_plot(const MatrixFraction& P, Region region, Context& context);

}  // namespace polymat
