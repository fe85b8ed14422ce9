#pragma once

#include "ring/polynomial.hpp"

namespace polymat {

/// `dot` in an array of coefficients. Nothing unless the field is QQ or GF(p), and the factors are dense polynomials in
/// one variable, of which one in each product is short.
std::optional<Polynomial> dense_dot(const Ring& ring, std::span<const Polynomial> a, std::span<const Polynomial> b);

}  // namespace polymat
