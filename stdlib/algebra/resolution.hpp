#pragma once

// Free resolutions as the engines give them. theory/homology/resolution.hpp makes them short.

#include <optional>

#include "matrix/context.hpp"
#include "matrix/grading.hpp"

namespace polymat {

/// Minimal if there is a grading, but otherwise perhaps too long.
std::vector<Matrix> any_resolution(const Matrix& A, const std::optional<Grading>& grading, Context& context);

/// That of a minimal one, and -1 if the cokernel is 0. Nothing unless a grading shows it without the maps.
std::optional<long> length_of_graded_resolution(const Matrix& A, Context& context);

/// A proof of generic codimension c in few variables, for the fields where Gröbner bases are dear: on some subspace of
/// dimension c, the top forms of the rows lose rank only at the origin. The cokernel is then not 0 either.
bool is_generic_at_infinity(const Matrix& A, Context& context);

}  // namespace polymat
