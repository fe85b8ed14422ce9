#pragma once

// Bases over GF(p)[x] in weak Popov form for some shifts s. The degree of a row w is then the largest deg w_j + s_j,
// and its pivot is the last entry that reaches it.

#include "engines/dense/residue_parts.hpp"

namespace polymat::dense {

using Shifts = std::vector<std::size_t>;

/// Its pivots run from left to right.
struct ShiftedBasis {
  ResidueMatrix rows;
  Shifts degrees;
  Indices pivots;

  static ShiftedBasis identity(Shifts shifts);
  ShiftedBasis select(const Indices& chosen) const;
  /// Without the shift.
  std::size_t degree_of_pivot(std::size_t i) const { return degree_at(rows, i, pivots[i]); }
};

/// For bases with no pivot in common.
ShiftedBasis interleaved(const ShiftedBasis& A, const ShiftedBasis& B);
/// The product, if the degrees of the first basis are the shifts of the second.
ShiftedBasis composed(const ShiftedBasis& second, const ShiftedBasis& first, const Arithmetic& arithmetic);
/// The Popov form, for the same shifts.
ShiftedBasis normalized(const ShiftedBasis& W, const Arithmetic& arithmetic);

/// For a P in Popov form, whose rows may come in any order. Returns Q, and makes V into V - Q * P, which has lower
/// degrees than each pivot in the column of that pivot.
ResidueMatrix divide_by(const ShiftedBasis& P, ResidueMatrix& V, const Arithmetic& arithmetic);

}  // namespace polymat::dense
