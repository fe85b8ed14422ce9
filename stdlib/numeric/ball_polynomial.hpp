#pragma once

// Polynomials over a number field, evaluated on balls.

#include <complex>

#include "numeric/embedding.hpp"

namespace polymat {

std::complex<double> middle_of(const Ball& z);
/// The multiple of 2^-bits that is nearest to the middle of x.
Polynomial dyadic_near(const Ring& ring, const arb_struct* x, long bits);

/// In one variable.
struct BallCoefficients {
  /// From the constant one up.
  std::vector<Ball> all;
  long bits;

  Ball at(const Ball& z) const;
  BallCoefficients derivative() const;
  /// A ball that holds a root, by Newton's iteration from a point. It is wide if that has not settled.
  Ball root_near(Ball start) const;
  /// Points near all the roots, with no proof. A start from those of a polynomial nearby mostly keeps their order.
  std::vector<Ball> guessed_roots(const std::vector<Ball>& start) const;
};

class BallPolynomial {
 public:
  struct Term {
    Exponents monomial;
    Ball coefficient;
  };

  /// p must not be 0, and must be free of parameters and of negative powers.
  BallPolynomial(const Polynomial& p, Embedding& embedding, long bits);

  const std::vector<Term>& terms() const { return terms_; }
  /// With each variable but one at its place in the point.
  BallCoefficients along(std::size_t variable, const std::vector<Ball>& point) const;

 private:
  std::vector<Term> terms_;
  Exponents degrees_;
  long bits_;
};

}  // namespace polymat
