#pragma once

// A matrix over a number field is a sum of matrices over QQ, each times a product of powers of the algebraic numbers.
// Modulo a prime at which their polynomials split, it has as many images as there are such coordinates, and the images
// give the coordinates back.

#include "univariate/through_primes.hpp"

namespace polymat::univariate {

class NumberField {
 public:
  /// Nothing if the ring's field is of another kind, or splits at too few primes.
  static std::optional<NumberField> of(const Ring& ring);

  std::size_t degree() const { return powers_.size(); }
  /// The coordinates side by side, over QQ.
  Matrix coordinates(const Matrix& A) const;
  Matrix from_coordinates(const Matrix& all) const;
  /// By how many bits a row, made integral, can be longer at a complex root than its coordinates are.
  double excess_bits() const;

  bool splits_at(std::uint64_t prime) const { return values_at(prime).has_value(); }
  /// Runs the algorithm on each image of rows of coordinates, and gives coordinates.
  Image<std::uint64_t> on_coordinates(const ModularAlgorithm& algorithm, const WordField& field,
                                      const Rows<std::uint64_t>& rows) const;

 private:
  using Table = std::vector<std::vector<std::uint64_t>>;

  explicit NumberField(const Ring& ring);
  /// For each image, the values of the products of powers.
  std::optional<Table> values_at(std::uint64_t prime) const;

  Ring ring_;
  Ring flattened_;
  /// Of each algebraic number, with integer coefficients.
  std::vector<Block<Integer>> polynomials_;
  /// The exponents of the numbers in each product, with the first one changing fastest.
  std::vector<Exponents> powers_;
};

}  // namespace polymat::univariate
