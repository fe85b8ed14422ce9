#pragma once

// The p-adic logarithm of a generator f, to first order. With a lift φ of Frobenius that takes T to T^p, it is the pair
// W = f'/f and h = (φ(f)/f^p - 1)/p, modulo p. The ideal fixes their finite poles, and the poles of f enter only by
// their residues modulo p. So linear algebra finds the pairs, however large f would be, and whatever the genus.

#include <optional>

#include "theory/curves/good_prime.hpp"

namespace polymat {

struct PolesOfLogarithms {
  IntegerLattice poles;
  /// It generates the ideal near its zeros.
  Polynomial local_generator;
};

/// The poles that such a pair allows. `image` is the good reduction of the ideal. Nothing if no local generator is
/// found.
std::optional<PolesOfLogarithms> poles_of_logarithms(const CurveIdeal& ideal, const CurveIdeal& image,
                                                     const Embedded& at, Context& context);

}  // namespace polymat
