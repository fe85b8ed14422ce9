#pragma once

// A curve in two Laurent variables is a plane curve too: a monomial change brings its equation to c + x * y * (...),
// and modulo that, x and y are units of the polynomial ring.

#include <optional>

#include "matrix/matrix.hpp"

namespace polymat {

/// The images of all variables under the change, and under its inverse.
struct TorusChart {
  Polynomials forth;
  Polynomials back;
};

/// Of those with small exponents, the one that leaves the least degree. The curve holds no other variables.
std::optional<TorusChart> chart_without_axes(const Polynomial& curve, const Indices& variables);

}  // namespace polymat
