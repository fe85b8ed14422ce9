#pragma once

// An r x l matrix H is zero left prime (ZLP) when its r x r minors generate (1). By the Quillen-Suslin theorem, it is
// then the first rows of a unimodular matrix.

#include <optional>

#include "algebra/finding.hpp"
#include "matrix/operations.hpp"

namespace polymat {

struct Completion {
  Finding finding;
  /// With a `yes`. Its first rows are H, and its determinant is 1 unless H is square.
  std::optional<Unimodular> U = {};
};

/// As is_zero_left_prime, but state-space models are decided with no Gröbner basis.
bool is_zlp(const Matrix& H, Context& context);

/// A `no` has the Gröbner basis of the maximal minors as its witness.
Completion complete(const Matrix& H, Context& context);

/// For an H known to be ZLP. The result is not checked.
Unimodular complete_zlp(const Matrix& H, Context& context);

}  // namespace polymat
