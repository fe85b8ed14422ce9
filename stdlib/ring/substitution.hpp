#pragma once

// Ring homomorphisms.

#include "ring/polynomial.hpp"

namespace polymat {

/// p with one variable replaced by a value of the same ring.
Polynomial substitute(const Polynomial& p, std::size_t variable, const Polynomial& value);

/// The value modulo a prime of a polynomial over QQ, or over that prime's field. Nothing if the prime divides a
/// denominator, or if there are negative powers.
std::optional<std::uint64_t> residue_at(const Polynomial& p, const std::vector<std::uint64_t>& point,
                                        std::uint64_t prime);

/// p with every variable replaced at once: one image each, all in p's ring.
Polynomial compose(const Polynomial& p, const Polynomials& images);

/// p in another ring, with variables and parameters matched by name. Throws MathError if it has no value there.
Polynomial transfer(const Polynomial& p, const Ring& target);
/// For `converted` in numeric/square_root.hpp: a square root that the target does not name is sought in its field.
using SquareRoot = std::optional<Polynomial> (*)(const Polynomial& constant);
Polynomial transfer(const Polynomial& p, const Ring& target, SquareRoot root_of);

/// The numerator and denominator of p in Ring::flattened. `transfer` leads back.
std::pair<Polynomial, Polynomial> flatten(const Polynomial& p, const Ring& flattened);

/// In `graded`, which has one more variable: each term brought to `degree` in the `counted` variables by a power of it.
Polynomial homogenize(const Polynomial& p, const std::vector<std::size_t>& counted, long degree, const Ring& graded);
/// Sets that variable to 1 again.
Polynomial dehomogenize(const Polynomial& p, const Ring& original);

/// h = c * z - f, with c a nonzero constant and f free of z. Modulo h, the ring is a polynomial ring again. In a
/// Laurent ring, c and f must be monomials, so that it is a Laurent ring again.
struct Coordinate {
  std::size_t variable;
  /// f / c, the value of z where h = 0.
  Polynomial value;

  /// The first variable in which h has that form, if any.
  static std::optional<Coordinate> of(const Polynomial& h);
  /// In a Laurent ring, with any f. It then restricts only what has no negative power of z.
  static std::optional<Coordinate> with_any_value(const Polynomial& h);
  Polynomial restrict(const Polynomial& p) const { return substitute(p, variable, value); }
};

}  // namespace polymat
