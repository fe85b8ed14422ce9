#pragma once

#include "matrix/operations.hpp"

namespace polymat {

/// U * F = H, with U unimodular. H is in row echelon form, with monic pivots and entries of lower degree above them.
/// In a Laurent ring none of those has a negative power, and the pivots have a constant term.
struct HermiteForm {
  Matrix H;
  Matrix U;
};

/// Throws MathError if F holds more than one variable.
HermiteForm hermite_form(const Matrix& F, Context& context);

}  // namespace polymat
