#pragma once

// A ring homomorphism into a small finite ring, read off the terms of a polynomial one by one. It shares no arithmetic
// with the integers' and no long product with any field's, so an identity that a fault there has made fails here.
//
// In characteristic 0 it works modulo a prime of 60 bits. Variables and parameters get nonzero residues, and algebraic
// numbers stay as they are, with their polynomials. A small field has too few points to tell x^p from x, so there a
// variable also gets a power of t, where t^13 = 1.

#include <functional>

#include "ring/polynomial.hpp"

namespace polymat {

class PointImage {
 public:
  /// Runs a test at a point at which all that it maps is defined. The point is the same on every run.
  static bool holds(const Ring& ring, const std::function<bool(PointImage&)>& test);

  /// The images are polynomials over a prime field, in t and the algebraic numbers.
  const Ring& target() const { return target_; }
  Polynomial of(const Polynomial& p);
  /// The sum of the image of each polynomial times its weight, which is an image.
  Polynomial weighted_sum(std::span<const std::pair<const Polynomial*, const Polynomial*>> terms);
  /// A sum of products of images as an image again.
  Polynomial reduced(Polynomial p) const;
  Polynomial next_unit();

 private:
  /// residue * t^power.
  struct Unit {
    std::uint64_t residue;
    std::uint64_t power;
  };

  PointImage(const Ring& ring, std::uint64_t prime);
  Unit draw_unit();
  std::uint64_t power_of(std::size_t name, unsigned long exponent);
  template <class Visit>
  void for_each_term(const FlintPolynomial& p, const Exponents& divided_by, const Visit& visit);
  FlintPolynomial evaluated(const FlintPolynomial& p, const Exponents& divided_by);
  /// The quick way to an image, where there is neither t nor an algebraic number.
  std::uint64_t residue(const Polynomial& p);

  Ring target_;
  std::uint64_t order_of_t_;
  std::uint64_t state_;
  /// For the variables and the parameters.
  std::vector<Unit> point_;
  std::vector<std::vector<std::uint64_t>> low_powers_;
  Polynomials relations_;
  /// Of the term that is being read.
  Exponents exponents_;
};

}  // namespace polymat
