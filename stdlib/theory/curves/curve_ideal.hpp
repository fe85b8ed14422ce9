#pragma once

// An ideal of a curve that is smooth at infinity. A generator has no zeros but those of the ideal, so it is known up to
// a constant by the orders of its poles at infinity. The methods find out which orders are possible.

#include <optional>

#include "modular/integer_lattice.hpp"
#include "theory/curves/infinity.hpp"

namespace polymat {

/// A 1, and then the order of a pole at each place. Those of a unit start with 0. A zero counts as negative.
using Poles = IntegerLattice::Vector;

struct CurveIdeal {
  /// The curve is the product of the components, and is connected.
  static CurveIdeal of(Cover cover, Polynomials components, Polynomials generators, Context& context);

  Cover cover;
  Polynomials components;
  std::vector<Place> places;
  Polynomials generators;
  /// A basis over k[T] in which the degrees of the cover add, and the degree of each row.
  Matrix basis;
  Degrees degrees;

  /// The dimension of the ring modulo the ideal.
  long colength() const;
  /// The arithmetic genus.
  long genus() const;

  /// Those that match the zeros of the ideal in number, on each component.
  IntegerLattice balanced_poles(Context& context) const;
  /// For balanced poles, by Riemann-Roch. It is checked.
  std::optional<Polynomial> generator_with(const Poles& poles, Context& context) const;
};

}  // namespace polymat
