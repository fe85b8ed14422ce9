#pragma once

#include "theory/curves/principal.hpp"

namespace polymat {

/// For a connected curve in two variables, which hold the ideal too, in a polynomial ring without parameters.
Principality principality_on_curve(const IdealModulo& ideal, const Indices& variables, Context& context);

}  // namespace polymat
