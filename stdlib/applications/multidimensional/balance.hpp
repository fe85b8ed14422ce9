#pragma once

// A step of Schur and Cohn. For any number c, p - c * p* vanishes wherever p does on the torus, and for |c| < 1 nowhere
// else there. If p is nearly its own mirror image p*, it is nearly real on the torus, but for a monomial and a
// constant. Its values then come close to 0 along whole curves, and the step spreads them out.

#include "numeric/ball_polynomial.hpp"

namespace polymat {

/// p - c * p*, for the c that makes the real and the imaginary part alike in size. If they are, c is 0.
class BalancedPolynomial {
 public:
  /// Both must outlive this.
  BalancedPolynomial(const Polynomial& p, Embedding& embedding);

  /// By how many bits the one part was smaller than the other.
  long gain() const { return gain_; }
  /// Evaluated at that precision.
  std::vector<BallPolynomial::Term> terms(long bits) const;

 private:
  Exponents mirrored(Exponents monomial) const;

  const Polynomial& p_;
  Embedding& embedding_;
  Exponents degrees_;
  Ball c_;
  long gain_ = 0;
};

}  // namespace polymat
