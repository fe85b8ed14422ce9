#pragma once

// The ring A of a curve, as a free module over k[T]. Its elements are polynomials in a ring of their own, whose last
// variable is T, and its coordinates are rows over k[T].

#include "matrix/context.hpp"

namespace polymat {

using Degrees = std::vector<long>;

struct Cover {
  /// Each is monic in the variable of its own place in the list.
  Polynomials relations;
  /// It starts with 1.
  Polynomials basis;
  /// They ascend, and the basis[j] / T^degrees[j] span a ring over the power series in t = 1/T.
  Degrees degrees;
  /// The coordinates of the monomials that the relations leave.
  Matrix of_monomials;

  const Ring& ring() const { return of_monomials.ring(); }
  std::size_t rank() const { return basis.size(); }
  std::size_t base() const { return relations.size(); }
  Polynomial power_of_T(long exponent) const;

  Polynomial reduced(Polynomial element) const;
  /// A row for each.
  Matrix coordinates(const Polynomials& elements, Context& context) const;
  /// The matrix by which it multiplies rows.
  Matrix times(const Polynomial& element, Context& context) const;
  /// The traces of the products of the basis, where `table` has the matrix of each of its elements.
  static Matrix trace_form(const std::vector<Matrix>& table);
  std::vector<Matrix> table(Context& context) const;

  /// Let M be the matrix of an element g in a basis of some module, with these degrees. This is the constant matrix by
  /// which g / T^weight acts at t = 0.
  Matrix at_infinity(const Matrix& M, long weight, const Degrees& of_basis) const;
};

}  // namespace polymat
