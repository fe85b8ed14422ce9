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

/// GF(p) or a small GF(p^k), whose domains scale no row.
template <class Domain>
class WordField : public Domain {
 public:
  using Element = typename Domain::Element;

  explicit WordField(const Ring& ring) : Domain(ring) {}

  TermList<Element> terms(const Polynomial& p) const { return std::move(this->split({p}).front()); }
  static Element one() { return 1; }
  static bool are_equal(Element a, Element b) { return a == b; }
  Element inverse(Element c, Context& /*context*/) const { return this->cancel(c, 1).second; }
  static Element content(const std::vector<Element>& coefficients) { return coefficients.front(); }
};

/// A fraction of FLINT's. Most are small integers here, and those are copied and multiplied without a call.
class InlineRational {
 public:
  explicit InlineRational(fmpz small = 0) : value_{small, 1} {}
  explicit InlineRational(const Rational& value) { fmpq_set(&value_, value.get()); }
  InlineRational(const InlineRational& other) {
    if (other.is_small()) {
      value_ = other.value_;
    } else {
      fmpq_set(&value_, &other.value_);
    }
  }
  InlineRational(InlineRational&& other) noexcept : value_(std::exchange(other.value_, {0, 1})) {}
  InlineRational& operator=(InlineRational other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  [[gnu::always_inline]] ~InlineRational() {
    if (!is_small()) fmpq_clear(&value_);
  }

  /// An integer so small that a product of two, with a third added, is still one that FLINT keeps in a word.
  bool is_small() const {
    constexpr ulong bound = ulong{1} << (FLINT_BITS / 2 - 2);
    return value_.den == 1 && static_cast<ulong>(value_.num) + bound < 2 * bound;
  }
  fmpq* get() { return &value_; }
  const fmpq* get() const { return &value_; }

 private:
  fmpq value_ = {0, 1};
};

class RationalField {
 public:
  using Element = InlineRational;

  explicit RationalField(Ring ring) : ring_(std::move(ring)) {}

  static TermList<Element> terms(const Polynomial& p) {
    TermList<Element> list{p.monomials(), {}};
    for (std::size_t i = 0; i < p.term_count(); ++i) list.coefficients.emplace_back(p.flint().coefficient(i));
    return list;
  }
  /// Over one denominator, since FLINT would otherwise rescale all terms for each that comes.
  Polynomial join(const TermList<Element>& terms) const {
    Element scale = content(terms.coefficients);
    TermList<Integer> whole{terms.monomials, {}};
    Element quotient;
    for (const Element& c : terms.coefficients) {
      fmpq_div(quotient.get(), c.get(), scale.get());
      whole.coefficients.emplace_back(fmpq_numref(quotient.get()));
    }
    Polynomial p = Integers(ring_).join(whole);
    if (is_one(scale)) return p;
    Rational factor;
    fmpq_swap(factor.get(), scale.get());
    return p * Polynomial(ring_, FlintPolynomial::constant(ring_.flint(), factor));
  }

  static Element zero() { return Element(0); }
  static Element one() { return Element(1); }
  static bool is_zero(const Element& c) { return c.get()->num == 0; }
  static bool is_one(const Element& c) { return c.get()->num == 1 && c.get()->den == 1; }
  static bool are_equal(const Element& a, const Element& b) {
    return a.is_small() ? b.is_small() && a.get()->num == b.get()->num : fmpq_equal(a.get(), b.get()) != 0;
  }
  static std::size_t cost(const Element& c) { return c.is_small() ? 1 : 16 + fmpq_height_bits(c.get()) / 4; }
  static void multiply(Element& c, const Element& a) {
    if (c.is_small() && a.is_small()) {
      c.get()->num *= a.get()->num;
    } else {
      fmpq_mul(c.get(), c.get(), a.get());
    }
  }
  static void subtract_product(Element& c, const Element& a, const Element& b) {
    if (c.is_small() && a.is_small() && b.is_small()) {
      c.get()->num -= a.get()->num * b.get()->num;
    } else {
      fmpq_submul(c.get(), a.get(), b.get());
    }
  }
  static Element inverse(Element c, Context& /*context*/) {
    if (!is_sign(c)) fmpq_inv(c.get(), c.get());
    return c;
  }
  static Element content(const std::vector<Element>& coefficients) {
    if (is_sign(coefficients.front()) && std::ranges::all_of(coefficients, &Element::is_small))
      return coefficients.front();
    Element common;
    for (const Element& c : coefficients) fmpq_gcd(common.get(), common.get(), c.get());
    if (fmpq_sgn(coefficients.front().get()) < 0) fmpq_neg(common.get(), common.get());
    return common;
  }

 private:
  static bool is_sign(const Element& c) { return c.is_small() && std::abs(c.get()->num) == 1; }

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
