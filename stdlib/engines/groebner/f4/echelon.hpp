#pragma once

// Sparse elimination modulo a word-size prime.

#include "engines/groebner/f4/macaulay_matrix.hpp"
#include "matrix/context.hpp"

namespace polymat::f4 {

struct EchelonRow {
  /// The row of the matrix that first showed this lead.
  std::size_t origin;
  std::vector<Column> columns = {};
  /// The first is 1, and none is 0.
  std::vector<std::uint64_t> coefficients = {};
};

/// The reduced echelon form of the rows modulo the reducers, which must be monic. The largest lead comes first.
/// The caller vouches for `most_rank`: once that is reached, the other rows are not looked at.
std::vector<EchelonRow> echelon_form(const MacaulayMatrix& matrix, const Coefficients<std::uint64_t>& coefficients,
                                     std::uint64_t prime, std::size_t most_rank, Context& context);

}  // namespace polymat::f4
