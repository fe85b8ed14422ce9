#pragma once

#include "base/integer.hpp"
#include "groebner/f4/macaulay_matrix.hpp"
#include "matrix/context.hpp"

namespace polymat::f4 {

/// Whether, over QQ, the reducers and the results reduce every row to 0.
bool reduces_to_zero(const MacaulayMatrix& matrix, const Coefficients<Integer>& coefficients, Context& context);

}  // namespace polymat::f4
