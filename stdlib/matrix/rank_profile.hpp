#pragma once

#include "matrix/matrix.hpp"

namespace polymat {

/// Rows and columns, each sorted, that meet in a nonsingular submatrix.
struct RankProfile {
  Indices rows;
  Indices cols;
  std::size_t rank() const { return rows.size(); }
};

/// The relations among the rows of a matrix at a random point.
struct SampledRelations {
  /// At most that of the matrix.
  std::size_t rank;
  /// The rows that take part in one. In a field where that is not cheap to tell, all rows.
  Indices rows;
};

}  // namespace polymat
