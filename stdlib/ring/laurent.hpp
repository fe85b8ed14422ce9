#pragma once

// A Laurent polynomial is a monomial times a polynomial that no variable divides, its core. Units are the monomials, so
// questions of divisibility are questions about cores, in the polynomial ring.

#include "ring/polynomial.hpp"

namespace polymat {

/// One exponent of either sign for each variable.
using Shift = std::vector<long>;

/// Throws MathError.
void require_no_negative_powers(const Polynomial& p);

/// In a Laurent ring.
Polynomial monomial_of(const Ring& ring, const Shift& exponents);
/// The least exponent of each variable, and zeros for 0.
Shift lowest_exponents(const Polynomial& p);
/// The monomial with the least exponents of them all, and 1 if all are 0.
Polynomial monomial_content(const Ring& ring, const Polynomials& entries);
/// The least monomial that clears their negative powers.
Polynomial monomial_denominator(const Ring& ring, const Polynomials& entries);

/// In Ring::polynomials.
Polynomial core_of(const Polynomial& p);
/// The degree of the core. In one variable, that is the highest exponent less the lowest.
long width(const Polynomial& p);
/// p times a monomial, in `ring`, which must have the same polynomials as that of p.
Polynomial shifted(const Polynomial& p, const Shift& by, const Ring& ring);
/// p times its own monomial denominator.
Polynomial cleared(const Polynomial& p);

struct LaurentTerm {
  Shift exponents;
  Polynomial coefficient;
};
/// Of any polynomial, largest first.
std::vector<LaurentTerm> laurent_terms(const Polynomial& p);
/// The coefficient of variable^exponent, a Laurent polynomial in the other variables.
Polynomial laurent_coefficient(const Polynomial& p, std::size_t variable, long exponent);

/// For ring/: the operations of polynomial.hpp where they meet negative powers, or monomials that are units.
namespace over_monomials {
Polynomial sum(const Polynomial& a, const Polynomial& b);
Polynomial product(const Polynomial& a, const Polynomial& b);
Polynomial power(const Polynomial& base, unsigned long exponent);
std::optional<Polynomial> exact_quotient(const Polynomial& a, const Polynomial& b);
Division divide(const Polynomial& a, const Polynomial& b);
Polynomial derivative(const Polynomial& p, std::size_t variable);
}  // namespace over_monomials

}  // namespace polymat
