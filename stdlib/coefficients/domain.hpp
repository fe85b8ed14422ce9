#pragma once

// The protocol for coefficients. An algorithm that works term by term takes them out of its polynomials, into the
// domain that is quickest for the field. It states what it needs by these concepts, and dispatch.hpp picks the domain.
//
// Whatever divides, or relies on a coefficient not being 0, takes the context, and notes there what that assumes of the
// parameters. An algorithm on a domain therefore notes nothing itself.

#include <concepts>
#include <span>

#include "matrix/context.hpp"

namespace polymat {

/// The terms of a polynomial with no negative powers. `join` takes them in any order. In one variable, those that a
/// domain gives descend.
template <class Element>
struct TermList {
  std::size_t variables = 0;
  /// Of one monomial after another.
  Exponents exponents = {};
  std::vector<Element> coefficients = {};

  std::size_t size() const { return coefficients.size(); }
  std::span<const unsigned long> monomial(std::size_t i) const { return {exponents.data() + i * variables, variables}; }
  /// Exponents past those of the variables are ignored.
  void add(std::span<const unsigned long> monomial, Element c) {
    for (const unsigned long exponent : monomial.first(variables)) exponents.push_back(exponent);
    coefficients.push_back(std::move(c));
  }
  void clear() {
    exponents.clear();
    coefficients.clear();
  }
};

template <class K, class Element = typename K::Element>
concept Domain = requires(const K domain, const Ring ring, const TermList<Element> terms, Element c, Context context) {
  { K::serve(ring.field()) } -> std::same_as<bool>;
  K(ring);
  domain.join(ring, terms);  // The polynomial. Coefficients may be 0.
  domain.zero();
  K::is_zero(c);
  K::is_one(c);
  K::cost(c);                        // In machine words, to count work.
  domain.multiply(c, c);             // The first times the second, in place.
  domain.subtract_product(c, c, c);  // The first less the product of the others, in place.
  domain.rely_on(c, context);        // What follows takes c not to be 0.
};

/// It holds a row up to a nonzero constant, and so needs no fractions.
template <class K, class Element = typename K::Element>
concept FractionFree = Domain<K> && requires(const K domain, Element c, std::span<Element> row, Context context) {
  domain.split(Polynomials());     // The terms of each, all scaled alike.
  domain.cancel(c, c);             // For (lead, c), the pair (a, b) with a * c = b * lead, and a as small as can be.
  domain.normalize(row, context);  // To the canonical multiple. It relies on the first coefficient.
};

/// It holds each coefficient as it is.
template <class K, class Element = typename K::Element>
concept Dividing = Domain<K> && requires(const K field, const Polynomial p, Element c, Context context) {
  field.terms(p);
  field.one();
  c == c;
  field.inverse(c, context);              // It relies on c.
  field.content(std::vector<Element>());  // What to divide a row by, whose leading coefficient comes first.
};

/// It also suits arrays of coefficients.
template <class K, class Element = typename K::Element>
concept DenseField = Dividing<K> && requires(const K field, Element c, std::span<Element> source, Context context) {
  field.negated(c);
  field.sum(c, c);
  field.product(c, c);
  field.add_multiple(&c, c, source, context);  // target += c * source, entry by entry. It counts its work.
};

template <Domain K>
Polynomial constant_of(const K& domain, const Ring& ring, const typename K::Element& c) {
  return domain.join(ring, {ring.variable_count(), Exponents(ring.variable_count()), {c}});
}

template <Dividing K>
typename K::Element element_of(const K& field, const Polynomial& constant) {
  return constant.is_zero() ? field.zero() : field.terms(constant).coefficients.front();
}

}  // namespace polymat
