#pragma once

// Between a Matrix that holds at most one variable and its dense rows.

#include "base/integer.hpp"
#include "engines/dense/rows.hpp"
#include "matrix/matrix.hpp"
#include "ring/logarithms.hpp"

namespace polymat::dense {

/// The variable of a matrix in its ring. A constant matrix has any.
struct Variable {
  Ring ring;
  std::size_t index;

  /// Throws MathError if A holds several.
  static Variable of(const Matrix& A);
};

struct RationalRow {
  Row<Integer> numerators;
  Integer denominator;
};

/// Over any field, over GF(p), over a small GF(p^k), and over QQ.
Rows<Polynomial> exact_rows(const Matrix& A, const Variable& x);
Rows<std::uint64_t> residue_rows(const Matrix& A, const Variable& x);
Rows<Logarithms::Element> table_rows(const Matrix& A, const Variable& x);
std::vector<RationalRow> rational_rows(const Matrix& A, const Variable& x);

/// The entries of all its blocks.
Polynomials entries_of(const Row<Polynomial>& row, const Variable& x);
Polynomials entries_of(const Row<std::uint64_t>& row, const Variable& x);
Polynomials entries_of(const Row<Logarithms::Element>& row, const Variable& x);
Polynomials entries_of(const RationalRow& row, const Variable& x);

}  // namespace polymat::dense
