#pragma once

// The criteria that the paper compares, for a left factor along h = c * z - f of an l x m matrix with h dividing d_l.

#include "matrix/context.hpp"
#include "theory/factorization/criterion.hpp"

namespace polymat {

std::vector<Criterion> criteria(const Matrix& F, const Polynomial& h, Context& context);

}  // namespace polymat
