#pragma once

#include "ring/polynomial.hpp"

namespace polymat {

/// By FLINT, for two polynomials that both hold the variable and have no negative powers. Denominators in the
/// parameters are left out. algebra/resultant.hpp takes any polynomials, and picks a method.
Polynomial resultant_of_numerators(const Polynomial& a, const Polynomial& b, std::size_t variable);
/// Whether that works modulo primes, as it does in one name, and for dense polynomials in two. Otherwise it takes
/// subresultants.
bool has_modular_resultant(const Polynomial& a, const Polynomial& b, std::size_t variable);

}  // namespace polymat
