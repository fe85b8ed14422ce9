#pragma once

// Fields for the frame. Unlike the domains of ring/coefficients.hpp, they hold each coefficient itself, and divide.
//   terms(p), join(terms)        from a polynomial, and back
//   multiply, subtract_product   c *= a and c -= a * b
//   inverse(c, context)          notes that c is not 0, if it holds parameters
//   content(coefficients)        what to divide a row by, whose leading coefficient comes first

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include "matrix/context.hpp"
#include "ring/coefficients.hpp"
#include "ring/flint_polynomial.hpp"

namespace polymat::frame {

class PrimeField : public Residues {
 public:
  explicit PrimeField(const Ring& ring) : Residues(ring) {}

  TermList<Element> terms(const Polynomial& p) const { return std::move(split({p}).front()); }
  static Element one() { return 1; }
  static bool are_equal(Element a, Element b) { return a == b; }
  Element inverse(Element c, Context& /*context*/) const { return cancel(c, 1).second; }
  static Element content(const std::vector<Element>& coefficients) { return coefficients.front(); }
};

/// Most coefficients are small integers, which get no call of FLINT.
class RationalField {
 public:
  using Element = Rational;

  explicit RationalField(Ring ring) : ring_(std::move(ring)) {}

  static TermList<Element> terms(const Polynomial& p) {
    TermList<Element> list{p.monomials(), {}};
    for (std::size_t i = 0; i < p.term_count(); ++i) list.coefficients.push_back(p.flint().coefficient(i));
    return list;
  }
  Polynomial join(const TermList<Element>& terms) const {
    FlintPolynomial p(ring_.flint());
    Exponents padded;
    for (std::size_t i = 0; i < terms.monomials.size(); ++i) {
      padded = terms.monomials[i];
      padded.resize(ring_.flint().generators());
      p.push_term(terms.coefficients[i], padded);
    }
    p.finish();
    return {ring_, std::move(p)};
  }

  static Element zero() { return {}; }
  static Element one() {
    Element c;
    *fmpq_numref(c.get()) = 1;
    return c;
  }
  static bool is_zero(const Element& c) { return fmpq_is_zero(c.get()) != 0; }
  static bool is_one(const Element& c) { return fmpq_is_one(c.get()) != 0; }
  static bool are_equal(const Element& a, const Element& b) {
    return is_small(a) ? is_small(b) && numerator(a) == numerator(b) : fmpq_equal(a.get(), b.get()) != 0;
  }
  static std::size_t cost(const Element& c) { return is_small(c) ? 1 : 8 + fmpq_height_bits(c.get()) / 16; }
  static void multiply(Element& c, const Element& a) {
    if (is_small(c) && is_small(a)) {
      *fmpq_numref(c.get()) *= numerator(a);
    } else {
      fmpq_mul(c.get(), c.get(), a.get());
    }
  }
  static void subtract_product(Element& c, const Element& a, const Element& b) {
    if (is_small(c) && is_small(a) && is_small(b)) {
      *fmpq_numref(c.get()) -= numerator(a) * numerator(b);
    } else {
      fmpq_submul(c.get(), a.get(), b.get());
    }
  }
  static Element inverse(Element c, Context& /*context*/) {
    fmpq_inv(c.get(), c.get());
    return c;
  }
  static Element content(const std::vector<Element>& coefficients) {
    const auto is_integer = [](const Element& c) { return fmpz_is_one(fmpq_denref(c.get())) != 0; };
    Element common;
    if (fmpz_is_pm1(fmpq_numref(coefficients.front().get())) != 0 && std::ranges::all_of(coefficients, is_integer))
      return coefficients.front();
    for (const Element& c : coefficients) fmpq_gcd(common.get(), common.get(), c.get());
    if (fmpq_sgn(coefficients.front().get()) < 0) fmpq_neg(common.get(), common.get());
    return common;
  }

 private:
  static fmpz numerator(const Element& c) { return *fmpq_numref(c.get()); }
  /// A product of two, with a third added, still fits in the word that FLINT keeps a small integer in.
  static bool is_small(const Element& c) {
    constexpr fmpz bound = fmpz{1} << (FLINT_BITS / 2 - 2);
    return *fmpq_denref(c.get()) == 1 && numerator(c) < bound && numerator(c) > -bound;
  }

  Ring ring_;
};

/// With parameters or algebraic numbers.
class ExtensionField : public Constants {
 public:
  explicit ExtensionField(const Ring& ring) : Constants(ring), one_(ring, 1) {}

  static TermList<Element> terms(const Polynomial& p) {
    TermList<Element> list;
    for (auto& [monomial, coefficient] : p.terms()) {
      list.monomials.push_back(std::move(monomial));
      list.coefficients.push_back(std::move(coefficient));
    }
    return list;
  }
  Element one() const { return one_; }
  static bool are_equal(const Element& a, const Element& b) { return a == b; }
  Element inverse(const Element& c, Context& context) const {
    context.assume_nonzero(c.numerator());
    context.assume_nonzero(c.denominator());
    return one_ / c;
  }
  Element content(const std::vector<Element>& coefficients) const { return row_content(one_.ring(), coefficients); }

 private:
  Polynomial one_;
};

}  // namespace polymat::frame
