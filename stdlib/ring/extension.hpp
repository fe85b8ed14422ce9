#pragma once

// Polynomials over a field with parameters or an algebraic number, as polynomials over QQ in all the ring's names.
// They are in lexicographic order, so the terms of one coefficient stand together. Private to ring/.

#include "ring/flint_polynomial.hpp"

namespace polymat {

class Extension {
 public:
  using Exponents = FlintPolynomial::Exponents;
  struct Term {
    Exponents monomial;
    FlintPolynomial coefficient;
  };
  struct Size {
    long degree = -1;
    std::size_t terms = 0;
  };

  Extension(const FlintContext& context, const Field& field, std::size_t variables, MonomialOrder order);

  /// The algebraic number is the last generator.
  std::size_t root() const { return context_.generators() - 1; }
  bool holds_root(const FlintPolynomial& p) const { return minimal_ && p.degree(root()) > 0; }
  const FlintPolynomial& minimal_polynomial() const { return *minimal_; }

  /// With the powers of the algebraic number below its degree.
  FlintPolynomial reduced(FlintPolynomial p) const;
  /// A nonzero c for which c * p is free of the algebraic number. Up to a rational factor, that product is the norm.
  FlintPolynomial conjugates(const FlintPolynomial& p) const;
  /// The gcd of the coefficients of a p that is free of the algebraic number.
  FlintPolynomial parameter_content(const FlintPolynomial& p) const;

  /// In the variables alone.
  Size size(const FlintPolynomial& p) const;
  /// Largest first, in the ring's order. With `only_leading`, just that one.
  std::vector<Term> terms(const FlintPolynomial& p, bool only_leading = false) const;

 private:
  FlintPolynomial trace(const FlintPolynomial& p) const;

  const FlintContext& context_;
  std::size_t variables_;
  MonomialOrder order_;
  std::optional<FlintPolynomial> minimal_;
  /// Of the powers of the algebraic number below its degree.
  std::vector<FlintPolynomial> traces_;
};

}  // namespace polymat
