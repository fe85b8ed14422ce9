#pragma once

// The blocks that the zeros of a matrix show, and the comparison of two matrices block by block.

#include "theory/homology/maps.hpp"

namespace polymat {

/// Rows and columns that are 0 outside each other. A zero row or column is a piece by itself.
struct MatrixPiece {
  Indices rows;
  Indices cols;

  static MatrixPiece all_of(const Matrix& A) { return {index_range(0, A.rows()), index_range(0, A.cols())}; }
  Matrix in(const Matrix& A) const { return A.submatrix(rows, cols); }
  bool is_zero() const { return rows.empty() || cols.empty(); }
  bool is_unit_in(const Matrix& A) const;
  void join(const MatrixPiece& other);
};

/// The finest ones, within `whole`.
std::vector<MatrixPiece> pieces_of(const Matrix& A, MatrixPiece whole);
inline std::vector<MatrixPiece> pieces_of(const Matrix& A) { return pieces_of(A, MatrixPiece::all_of(A)); }

/// Between matrices, A = forth * B * back, with both unimodular. Between cokernels, an isomorphism and its inverse.
struct Correspondence {
  Matrix forth;
  Matrix back;
};
using FindCorrespondence = std::optional<Correspondence> (*)(const Matrix& A, const Matrix& B, Context& context);

/// Pairs off the pieces of A and B, and then matches what is left as a whole. `find` gets only smaller matrices than
/// A and B, so it may call this again.
std::optional<Correspondence> match_by_pieces(const Matrix& A, const Matrix& B, Between between,
                                              FindCorrespondence find, Context& context);

/// A = U * D * V and B = U' * D' * V', where the pieces of D and D' correspond.
struct MatchingForms {
  Decomposition of_A;
  Decomposition of_B;
  Correspondence middle;
};
using FindForm = Decomposition (*)(const Matrix& F, Context& context);

/// Brings one matrix into the form, and if need be the other too.
std::optional<MatchingForms> match_in_form(const Matrix& A, const Matrix& B, FindForm form, Between between,
                                           FindCorrespondence find, Context& context);

}  // namespace polymat
