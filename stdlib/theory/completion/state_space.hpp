#pragma once

// Completion by the staircase: a matrix is made row proper in one variable s, and realized over the ring of the others.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// Nothing if H has no state-space form in sight, or is not ZLP. With three or more variables the staircase may also
/// get stuck. H must have more columns than rows, and its ring needs degrees.
std::optional<Unimodular> complete_by_staircase(const Matrix& H, Context& context);

/// Whether A has two variables, in a ring with degrees. The staircase then does not get stuck.
bool is_in_reach_of_staircase(const Matrix& A);

/// Whether H has two variables, several rows and more columns, and is row proper as it stands. The staircase then never
/// fails, and H is unlikely to be a simple matrix that elementary operations have mixed.
bool is_state_space_model(const Matrix& H, Context& context);
/// For such a model.
bool is_zlp_by_staircase(const Matrix& H, Context& context);

}  // namespace polymat
