#pragma once

// Coefficient domains for the algorithms that work term by term.
//
// A domain holds a row of polynomials up to one nonzero constant, which lets QQ work in integers. Each has:
//   split(row), join(terms)      from polynomials, all scaled alike, and back
//   cancel(lead, c)              (a, b) with a * c = b * lead, and a as small as can be
//   multiply, subtract_product   c *= a and c -= a * b
//   normalize(coefficients)      the canonical multiple
//   cost(c)                      machine words, to count work

#include <flint/nmod.h>

#include <span>

#include "base/integer.hpp"
#include "ring/logarithms.hpp"
#include "ring/polynomial.hpp"

namespace polymat {

template <class Element>
struct TermList {
  std::vector<Exponents> monomials;
  std::vector<Element> coefficients;
};

/// GF(p), with normalized rows monic.
class Residues {
 public:
  using Element = std::uint64_t;

  explicit Residues(Ring ring);

  std::vector<TermList<Element>> split(const Polynomials& row) const;
  Polynomial join(const TermList<Element>& terms) const;

  static bool is_zero(Element c) { return c == 0; }
  static bool is_one(Element c) { return c == 1; }
  static Element zero() { return 0; }
  static std::size_t cost(Element /*c*/) { return 1; }
  std::pair<Element, Element> cancel(Element lead, Element c) const {
    return {1, lead == 1 ? c : nmod_div(c, lead, modulus_)};
  }
  void multiply(Element& c, Element a) const { c = nmod_mul(c, a, modulus_); }
  void subtract_product(Element& c, Element a, Element b) const { c = nmod_sub(c, nmod_mul(a, b, modulus_), modulus_); }
  void normalize(std::span<Element> coefficients) const;

 private:
  Ring ring_;
  nmod_t modulus_{};
};

/// A small GF(p^k), with normalized rows monic.
class Powers {
 public:
  using Element = Logarithms::Element;

  static bool serve(const Field& field);
  explicit Powers(Ring ring);

  const Logarithms& table() const { return *table_; }
  std::vector<TermList<Element>> split(const Polynomials& row) const;
  Polynomial join(const TermList<Element>& terms) const;

  static bool is_zero(Element c) { return c == 0; }
  static bool is_one(Element c) { return c == 1; }
  static Element zero() { return 0; }
  static std::size_t cost(Element /*c*/) { return 1; }
  std::pair<Element, Element> cancel(Element lead, Element c) const {
    return {1, table_->product(c, table_->inverse(lead))};
  }
  void multiply(Element& c, Element a) const { c = table_->product(c, a); }
  void subtract_product(Element& c, Element a, Element b) const {
    c = table_->sum(c, table_->product(table_->negated(a), b));
  }
  void normalize(std::span<Element> coefficients) const;

 private:
  Ring ring_;
  const Logarithms* table_;
};

/// QQ without fractions, with normalized rows primitive.
class Integers {
 public:
  using Element = Integer;

  explicit Integers(Ring ring) : ring_(std::move(ring)) {}

  std::vector<TermList<Element>> split(const Polynomials& row) const;
  Polynomial join(const TermList<Element>& terms) const;

  static bool is_zero(const Element& c) { return fmpz_is_zero(c.get()) != 0; }
  static bool is_one(const Element& c) { return fmpz_is_one(c.get()) != 0; }
  static Element zero() { return {}; }
  static std::size_t cost(const Element& c) { return static_cast<std::size_t>(fmpz_size(c.get())); }
  static std::pair<Element, Element> cancel(const Element& lead, const Element& c);
  static void multiply(Element& c, const Element& a) { fmpz_mul(c.get(), c.get(), a.get()); }
  static void subtract_product(Element& c, const Element& a, const Element& b) {
    fmpz_submul(c.get(), a.get(), b.get());
  }
  static void normalize(std::span<Element> coefficients);

 private:
  Ring ring_;
};

/// Any other field, without fractions: the elements are constants with no denominator.
class Constants {
 public:
  using Element = Polynomial;

  explicit Constants(const Ring& ring) : zero_(ring) {}

  std::vector<TermList<Element>> split(const Polynomials& row) const;
  Polynomial join(const TermList<Element>& terms) const;

  static bool is_zero(const Element& c) { return c.is_zero(); }
  static bool is_one(const Element& c) { return c.is_one(); }
  Element zero() const { return zero_; }
  static std::size_t cost(const Element& c);
  static std::pair<Element, Element> cancel(const Element& lead, const Element& c);
  static void multiply(Element& c, const Element& a) { c = c * a; }
  static void subtract_product(Element& c, const Element& a, const Element& b) { c = c - a * b; }
  void normalize(std::span<Element> coefficients) const;

 private:
  Polynomial zero_;
};

/// The least one in the parameters.
Polynomial common_denominator(const Ring& ring, const Polynomials& row);
/// The unit c for which row / c reads best, as Polynomial::content does for one entry.
Polynomial row_content(const Ring& ring, const Polynomials& row);

}  // namespace polymat
