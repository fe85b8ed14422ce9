#pragma once

// Elementary column operations that only a Gröbner basis of the other columns reveals.

#include "matrix/operations.hpp"

namespace polymat {

/// Adds to one column the combination of the others that makes it `wanted`. False if there is none.
bool replace_column(Transformed& A, std::size_t column, const Polynomials& wanted, Context& context);

/// Makes one column lighter, or a unit vector, by a combination of the others of least degree. False if none does.
bool reduce_a_column(Transformed& A, Context& context);

}  // namespace polymat
