#pragma once

// The finest block triangular form that permutations of rows and columns reach (Dulmage and Mendelsohn).

#include <optional>

#include "matrix/matrix.hpp"

namespace polymat {

struct BlockTriangularForm {
  struct Block {
    Indices rows;
    Indices cols;
  };
  /// Those on the diagonal. Their indices ascend.
  std::vector<Block> blocks;
  /// Whether the product of their determinants is that of the matrix negated.
  bool is_odd = false;
};

/// Of a square matrix. Nothing if its zeros alone make it singular.
std::optional<BlockTriangularForm> block_triangular_form(const Matrix& A);

/// For each row, the columns of its nonzero entries.
std::vector<Indices> supports_of_rows(const Matrix& A);

}  // namespace polymat
