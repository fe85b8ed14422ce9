#pragma once

// Elementary operations that combine several rows at once to lower a degree. With those of matrix/simplify.hpp, which
// take two rows at a time, they undo even heavy mixing.

#include "matrix/simplify.hpp"

namespace polymat {

/// By row operations only, which turn dependent rows into zero rows where they can. It stops once no more than `rank`
/// rows are left.
void lower_row_degrees(Transformed& A, Context& context, std::size_t rank = 0);

/// Rows and columns, until A = diag(I, core). Returns the size of I.
std::size_t split_off_units(Transformed& A, Context& context);
/// For work that can do without units. A large matrix that shows no mixing is not searched for them.
std::size_t split_off_units_in_reach(Transformed& A, Context& context);

/// A is equivalent to diag(I, core), where I has `units` rows.
struct UnitsAndCore {
  std::size_t units;
  Matrix core;
};
UnitsAndCore without_units(const Matrix& A, Context& context);

}  // namespace polymat
