#pragma once

// Sums of products over QQ or GF(p), with no product formed. Private to ring/.

#include "ring/flint_polynomial.hpp"

namespace polymat {

/// Neither factor is 0. It costs least if `shorter` is what its name says.
struct FlintProduct {
  const FlintPolynomial* shorter;
  const FlintPolynomial* longer;
};

/// There must be a product. The time is proportional to the pairs of terms, so long dense factors are best left to
/// FLINT.
FlintPolynomial sum_of_products(std::span<const FlintProduct> products);

}  // namespace polymat
