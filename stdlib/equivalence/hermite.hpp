#pragma once

#include "matrix/operations.hpp"

namespace polymat {

/// U * F = H, with U unimodular. H is in row echelon form, with monic pivots and entries of lower degree above them.
struct HermiteForm {
  Matrix H;
  Matrix U;
};

/// Throws MathError if F holds more than one variable.
HermiteForm hermite_form(const Matrix& F, Context& context);

}  // namespace polymat
