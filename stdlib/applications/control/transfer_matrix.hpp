#pragma once

// The poles and zeros of a rational matrix P in one variable. Let diag(e_i / f_i) be its Smith-McMillan form, and
// P = D^-1 * N with [D, N] left prime. Then D is equivalent to diag(f_i) and N to diag(e_i), padded with ones and with
// zeros, so the products of the f_i and of the e_i need no multipliers.
//
// All of these throw MathError if several variables occur.

#include "algebra/linear.hpp"
#include "theory/factorization/fractions.hpp"

namespace polymat {

LeftFraction left_coprime_fraction(const MatrixFraction& P, Context& context);

/// The monic products of the f_i and of the e_i. In a Laurent ring the variable is a unit, and divides neither.
Polynomial pole_polynomial(const MatrixFraction& P, Context& context);
Polynomial zero_polynomial(const MatrixFraction& P, Context& context);

/// The number of poles, with those at infinity. Those at 0 count in a Laurent ring too.
std::size_t mcmillan_degree(const MatrixFraction& P, Context& context);

}  // namespace polymat
