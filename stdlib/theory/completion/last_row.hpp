#pragma once

#include "matrix/operations.hpp"

namespace polymat {

/// Completes a ZLP matrix with one more column than rows. The last row holds the weights that combine its minors to 1.
Unimodular complete_with_last_row(const Matrix& H, Context& context);

}  // namespace polymat
