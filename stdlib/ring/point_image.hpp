#pragma once

// A ring homomorphism into a small finite ring, read off the terms of a polynomial one by one. It shares no arithmetic
// with the integers' and no long product with any field's, so an identity that a fault there has made fails here.
//
// In characteristic 0 it works modulo a prime of 60 bits. Variables and parameters get nonzero residues, and algebraic
// numbers stay as they are, with their polynomials. A small field has too few points to tell x^p from x, so there a
// variable also gets a power of t, where t^13 = 1.

#include <functional>
#include <variant>

#include "ring/polynomial.hpp"

namespace polymat {

class PointValues;

class PointImage {
 public:
  /// Runs a test at a point at which all that it maps is defined. The point is the same on every run.
  static bool holds(const Ring& ring, const std::function<bool(PointImage&)>& test);

  PointImage(const PointImage&) = delete;
  PointImage& operator=(const PointImage&) = delete;
  ~PointImage();

  /// A residue where there is neither t nor an algebraic number, and otherwise a polynomial in those.
  using Value = std::variant<std::uint64_t, Polynomial>;

  Value of(const Polynomial& p);
  Value next_unit();
  /// Of the image of each polynomial times its weight.
  Value weighted_sum(std::span<const std::pair<const Polynomial*, const Value*>> terms);
  /// The determinant of the images of a square matrix, which comes by rows. Nothing unless it is small and they are
  /// residues.
  std::optional<Value> small_determinant(std::span<const Polynomial> entries, std::size_t size);

  /// For other arithmetic, all images can be had as polynomials of this ring over a prime field.
  const Ring& target();
  Polynomial in_target(const Polynomial& p);
  /// A sum of products of those as an image again.
  Polynomial reduced(Polynomial p) const;

 private:
  /// residue * t^power.
  struct Unit {
    std::uint64_t residue;
    std::uint64_t power;
  };

  PointImage(const Ring& ring, std::uint64_t prime);
  Unit draw_unit();
  template <class Visit>
  void for_each_term(const FlintPolynomial& p, const Exponents& divided_by, const Visit& visit);
  Polynomial evaluated(const FlintPolynomial& p, const Exponents& divided_by);
  std::uint64_t residue(const Polynomial& p);

  Ring source_;
  std::optional<Ring> target_;
  std::uint64_t prime_;
  std::uint64_t order_of_t_;
  std::uint64_t state_;
  /// For the variables and the parameters.
  std::vector<Unit> point_;
  std::unique_ptr<PointValues> values_;
  Polynomials relations_;
  /// Of the term that is being read.
  Exponents exponents_;
};

}  // namespace polymat
