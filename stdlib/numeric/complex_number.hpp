#pragma once

// An algebraic number in C, as one root of its minimal polynomial. Comparisons are exact.

#include <memory>

#include "numeric/rational_prime.hpp"

namespace polymat {

/// Numbers with one minimal polynomial must share their prime, as those of one Embedding do.
struct ComplexNumber {
  std::shared_ptr<RationalPrime> prime;
  std::size_t place;

  /// As RationalPrime::roots.
  Ball ball(long bits) const { return prime->roots(bits)[place]; }
  int real_sign() const { return arb_sgn_nonzero(ball(1).real()); }
  /// The sign of |z| - 1.
  int side_of_circle() const;
  bool is_on_circle() const { return prime->is_reciprocal() && side_of_circle() == 0; }
  ComplexNumber conjugate() const;
  bool operator==(const ComplexNumber&) const = default;
};

/// By their real parts, and where those are equal by their imaginary parts.
bool precedes(const ComplexNumber& a, const ComplexNumber& b);

}  // namespace polymat
