#pragma once

// An l x m matrix is zero left prime if its l x l minors have no common zero, and minor left prime if they have no
// common factor.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

bool is_zero_left_prime(const Matrix& F, Context& context);
bool is_minor_left_prime(const Matrix& F, Context& context);
bool is_unimodular(const Matrix& F, Context& context);

}  // namespace polymat
