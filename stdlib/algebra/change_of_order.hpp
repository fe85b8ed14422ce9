#pragma once

// Where the cokernel is a vector space of finite dimension, a basis in any order follows from that in degrevlex by
// linear algebra (Faugère, Gianni, Lazard and Mora). Monomials are taken from the smallest up, and each whose normal
// form depends on those before leads an element.

#include <optional>

#include "engines/groebner/monomials.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// The reduced basis of the rows, wherever F4 is available. Nothing if that dimension is infinite, or too large.
std::optional<Matrix> basis_by_change_of_order(const Matrix& A, const MonomialLayout& layout, Context& context);

}  // namespace polymat
