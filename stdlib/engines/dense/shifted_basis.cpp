#include "engines/dense/shifted_basis.hpp"

#include <flint/nmod_vec.h>

#include <map>

#include "modular/echelon.hpp"

namespace polymat::dense {
namespace {

/// A -= x^shift * B.
void subtract(ResidueMatrix& A, std::size_t shift, const ResidueMatrix& B, const WordArrays& field) {
  A.length = std::max(A.length, shift + B.length);
  A.words.resize(A.length * A.area());
  _nmod_vec_sub(A.row(shift, 0), A.row(shift, 0), B.words.data(), std::ssize(B.words), field.modulus());
}

/// Column j is read downwards from the power tops[j], for `length` coefficients.
ResidueMatrix reversed(const ResidueMatrix& A, const Shifts& tops, std::size_t length) {
  ResidueMatrix R{A.rows, A.cols, length};
  for (std::size_t e = 0; e < length; ++e) {
    for (std::size_t j = 0; j < A.cols; ++j) {
      if (e > tops[j] || tops[j] - e >= A.length) continue;
      for (std::size_t i = 0; i < A.rows; ++i) R.row(e, i)[j] = A.row(tops[j] - e, i)[j];
    }
  }
  return R;
}

/// Divides the coefficients `from` up to `to` of a series by an A that starts with the identity, a half at a time.
void divide_series(ResidueMatrix& X, std::size_t from, std::size_t to, const ResidueMatrix& A,
                   const Arithmetic& arithmetic) {
  if (to - from < 2 || A.length < 2) return;
  const std::size_t middle = (from + to) / 2;
  divide_series(X, from, middle, A, arithmetic);
  const auto known = X.coefficients(from, middle);
  const ResidueMatrix low{X.rows, X.cols, middle - from, {known.begin(), known.end()}};
  subtract(X, middle, arithmetic.times(low, A, middle - from, to - from), arithmetic.field);
  divide_series(X, middle, to, A, arithmetic);
}

/// Rows of one degree reduce each other by constants: by the inverse of their coefficients at the pivots.
ResidueMatrix reduced_among_themselves(const ShiftedBasis& W, const Arithmetic& arithmetic) {
  const std::size_t size = W.rows.rows;
  ResidueMatrix leads{size, 2 * size, 1};
  for (std::size_t j = 0; j < size; ++j) {
    const std::size_t degree = W.degree_of_pivot(j);
    for (std::size_t i = 0; i < size; ++i) leads.row(0, i)[j] = W.rows.row(degree, i)[W.pivots[j]];
    leads.row(0, j)[size + j] = 1;
  }
  // The coefficients are lower triangular, so the rows stay in their order.
  to_echelon_form(leads.words, leads.cols, arithmetic.field);
  const ResidueMatrix inverse = part_of(leads, index_range(0, size), size, size);
  return inverse.words == scalar_matrix(size, 1).words ? W.rows : arithmetic.times(inverse, W.rows);
}

}  // namespace

ShiftedBasis ShiftedBasis::identity(Shifts shifts) {
  const std::size_t size = shifts.size();
  return {scalar_matrix(size, 1), std::move(shifts), index_range(0, size)};
}

ShiftedBasis ShiftedBasis::select(const Indices& chosen) const {
  return {part_of(rows, chosen, 0, rows.cols), values_at(degrees, chosen), values_at(pivots, chosen)};
}

ShiftedBasis interleaved(const ShiftedBasis& A, const ShiftedBasis& B) {
  ShiftedBasis both{{A.rows.rows + B.rows.rows, A.rows.cols, std::max(A.rows.length, B.rows.length)}, {}, {}};
  for (std::size_t a = 0, b = 0; a + b < both.rows.rows;) {
    const bool takes_A = b == B.rows.rows || (a < A.rows.rows && A.pivots[a] < B.pivots[b]);
    const auto& [rows, degrees, pivots] = takes_A ? A : B;
    const std::size_t i = takes_A ? a++ : b++;
    for (std::size_t e = 0; e < rows.length; ++e) std::copy_n(rows.row(e, i), rows.cols, both.rows.row(e, a + b - 1));
    both.degrees.push_back(degrees[i]);
    both.pivots.push_back(pivots[i]);
  }
  return both;
}

ShiftedBasis composed(const ShiftedBasis& second, const ShiftedBasis& first, const Arithmetic& arithmetic) {
  return {arithmetic.times(second.rows, first.rows), second.degrees, values_at(first.pivots, second.pivots)};
}

// No row has a term that one of higher degree could cancel.
ShiftedBasis normalized(const ShiftedBasis& W, const Arithmetic& arithmetic) {
  std::map<std::size_t, Indices> by_degree;
  for (std::size_t i = 0; i < W.rows.rows; ++i) by_degree[W.degrees[i]].push_back(i);
  ShiftedBasis P = W.select({});
  for (const auto& [degree, rows] : by_degree) {
    ShiftedBasis next = W.select(rows);
    divide_by(P, next.rows, arithmetic);
    next.rows = reduced_among_themselves(next, arithmetic);
    P = interleaved(P, next);
  }
  return P;
}

// On the columns of the pivots, Q is the polynomial part of V / P, which is a series in 1/x.
ResidueMatrix divide_by(const ShiftedBasis& P, ResidueMatrix& V, const Arithmetic& arithmetic) {
  const ResidueMatrix dividend = columns_of(V, P.pivots);
  Shifts tops;
  std::size_t length = 0;
  for (std::size_t j = 0; j < dividend.cols; ++j) {
    tops.push_back(P.degree_of_pivot(j));
    for (std::size_t e = tops[j] + length; e < dividend.length; ++e) {
      for (std::size_t i = 0; i < V.rows; ++i) length = dividend.row(e, i)[j] == 0 ? length : e - tops[j] + 1;
    }
  }
  if (length == 0) return {V.rows, dividend.cols, 0};
  ResidueMatrix divisor = reversed(columns_of(P.rows, P.pivots), tops, std::min(length, P.rows.length));
  divisor.trim();
  for (std::size_t& top : tops) top += length - 1;
  ResidueMatrix Q = reversed(dividend, tops, length);
  divide_series(Q, 0, length, divisor, arithmetic);
  Q = reversed(Q, Shifts(Q.cols, length - 1), length);
  subtract(V, 0, arithmetic.times(Q, P.rows), arithmetic.field);
  V.trim();
  return Q;
}

}  // namespace polymat::dense
