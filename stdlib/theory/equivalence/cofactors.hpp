#pragma once

// Smith forms from cofactors, where Euclid's algorithm is out of reach: in one variable over many parameters.

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

/// For an F of full rank whose sizes differ by at most 1. Nothing unless some n - 1 of its rows of length n are left
/// prime.
std::optional<Decomposition> smith_form_by_cofactors(const Matrix& F, Context& context);

}  // namespace polymat
