#pragma once

// Matrices over k[z1, 1/z1, ..., zn, 1/zn], where monomials are units. A Laurent matrix is a MatrixFraction whose
// denominator is a monomial. As that is a unit, most questions need only the numerator.

#include <optional>

#include "linear/elimination.hpp"
#include "module/judgement.hpp"

namespace polymat::laurent {

inline bool is_unit(const Polynomial& p) { return p.term_count() == 1; }
/// The largest monomial that divides them all, and 1 if all are 0.
Polynomial polynomial_content(const Ring& ring, const Polynomials& entries);
Matrix without_monomial_row_contents(Matrix A);

/// The polynomial rows that are Laurent combinations of the rows of A, as a Gröbner basis.
Matrix polynomial_part(const Matrix& A, Context& context);
/// An X with X * A = B, if there is one.
std::optional<MatrixFraction> lift(const Matrix& A, const Matrix& B, Context& context);
/// Generators, none redundant.
Matrix syzygies(const Matrix& F, Context& context);
/// The Gröbner basis of the polynomials in the ideal of the maximal minors. It is {1} exactly if H is ZLP.
Polynomials maximal_minor_ideal(const Matrix& H, Context& context);

struct Completion {
  Judgement judgement;
  /// With a `yes`: U, whose first rows are H and whose determinant is 1 unless H is square, and its inverse.
  std::optional<std::pair<MatrixFraction, MatrixFraction>> U = {};
};
Completion complete(const MatrixFraction& H, Context& context);

}  // namespace polymat::laurent
