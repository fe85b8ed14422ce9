#pragma once

#include "matrix/context.hpp"

namespace polymat {

/// As SVG, with the exact verdict in its title. Throws MathError unless p holds two variables, and as
/// is_structurally_stable does.
std::string root_loci_plot(const Polynomial& p, Context& context);

}  // namespace polymat
