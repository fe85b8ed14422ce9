#pragma once

#include "coefficients/domain.hpp"

namespace polymat {

/// Any field, as the constant polynomials of its ring. The rows that `split` gives have no denominators.
class Constants {
 public:
  using Element = Polynomial;

  static bool serve(const Field& /*field*/) { return true; }
  explicit Constants(const Ring& ring) : zero_(ring), one_(ring, 1) {}

  static TermList<Element> terms(const Polynomial& p);
  std::vector<TermList<Element>> split(const Polynomials& row) const;
  static Polynomial join(const Ring& ring, const TermList<Element>& terms);

  Element zero() const { return zero_; }
  Element one() const { return one_; }
  static bool is_zero(const Element& c) { return c.is_zero(); }
  static bool is_one(const Element& c) { return c.is_one(); }
  static std::size_t cost(const Element& c);

  static Element negated(const Element& c) { return -c; }
  static Element sum(const Element& a, const Element& b) { return a + b; }
  static Element product(const Element& a, const Element& b) { return a * b; }
  static void multiply(Element& c, const Element& a);
  static void subtract_product(Element& c, const Element& a, const Element& b);
  static void add_multiple(Element* target, const Element& c, std::span<const Element> source, Context& context);
  static std::pair<Element, Element> cancel(const Element& lead, const Element& c);
  Element content(const Polynomials& row) const;

  static void rely_on(const Element& c, Context& context) { context.assume_nonzero(c); }
  Element inverse(const Element& c, Context& context) const;
  void normalize(std::span<Element> row, Context& context) const;

 private:
  Polynomial zero_;
  Polynomial one_;
};

}  // namespace polymat
