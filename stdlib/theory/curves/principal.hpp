#pragma once

// Whether an ideal is principal on a hypersurface. For an invertible ideal that is whether its line bundle is trivial.
// docs/curves.md has the methods and their proofs.

#include <optional>
#include <span>

#include "algebra/finding.hpp"
#include "matrix/context.hpp"

namespace polymat {

Polynomial product_of(const Ring& ring, std::span<const Polynomial> factors);

/// An ideal of R modulo the product of some distinct primes. No prime divides all the generators.
struct IdealModulo {
  Polynomials generators;
  Polynomials primes;

  const Ring& ring() const { return primes.front().ring(); }
  Polynomial modulus() const { return product_of(ring(), primes); }
  /// The generators, and then the modulus.
  Matrix column() const;
  Indices variables() const;
};

/// At most one of these is set.
struct Principality {
  std::optional<Polynomial> generator = {};
  std::optional<because::NotPrincipal> refutation = {};
  /// Any generator would be too large to write down, and so would whatever gives one.
  bool is_out_of_reach = false;
};

Principality principality(const IdealModulo& ideal, Context& context);

/// Those with which the generators make up an element of the ideal.
Polynomials weights_of(const Polynomial& element, const IdealModulo& ideal, Context& context);

}  // namespace polymat
