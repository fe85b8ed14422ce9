#pragma once

// The ring A = k[y, T]/(relation) of a plane curve, as a free module over k[T]. Coordinates are rows over k[T].

#include "matrix/context.hpp"

namespace polymat {

using Degrees = std::vector<long>;

struct Cover {
  /// The places of the variables, in a ring with lexicographic order.
  static constexpr std::size_t y = 0;
  static constexpr std::size_t T = 1;

  /// Monic in y.
  Polynomial relation;
  /// It starts with 1.
  Polynomials basis;
  /// They ascend, and the basis[j] / T^degrees[j] span a ring over the power series in t = 1/T.
  Degrees degrees;
  /// The coordinates of the powers of y.
  Matrix of_powers;

  const Ring& ring() const { return of_powers.ring(); }
  std::size_t rank() const { return basis.size(); }
  Polynomial power_of_T(long exponent) const;

  Polynomial reduced(const Polynomial& element) const { return divide(element, relation).remainder; }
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
