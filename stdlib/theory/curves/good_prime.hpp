#pragma once

// From QQ or a number field to GF(p), at a prime where a generator of the ideal stays one, with the same poles.

#include <optional>

#include "theory/curves/curve_ideal.hpp"

namespace polymat {

/// An embedding of the field into the p-adic numbers, right modulo p^2.
class Embedded {
 public:
  /// Nothing unless each algebraic number is a simple root modulo p.
  static std::optional<Embedded> at(const Ring& ring, std::uint64_t p);

  std::uint64_t prime() const { return residues_.field().characteristic; }
  /// The rational numbers that stand for the algebraic ones.
  Polynomials roots() const { return {images_.begin() + std::ssize(residues_.variables()), images_.end()}; }
  /// Throws MathError if p divides a denominator.
  Polynomial residue(const Polynomial& f) const;
  Matrix residue(const Matrix& M) const;
  /// The residue of (f(z^p) - f(z)^p) / p.
  Polynomial frobenius_defect(const Polynomial& f, Context& context) const;

 private:
  Embedded(const Ring& ring, std::uint64_t p);
  Polynomial over_rationals(const Polynomial& f) const;

  Ring flattened_;
  Ring residues_;
  /// For each name, itself or a rational number.
  Polynomials images_;
};

/// Nothing unless the prime is good, as docs/curves.md defines it.
std::optional<CurveIdeal> good_reduction(const CurveIdeal& ideal, const Embedded& at, Context& context);

}  // namespace polymat
