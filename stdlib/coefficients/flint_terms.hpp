#pragma once

// Between FLINT's terms and those of a domain. In a field with one name, a coefficient is the run of FLINT's terms that
// differ only in the power of that name. Private to coefficients/.

#include <algorithm>

#include "coefficients/domain.hpp"
#include "ring/flint_polynomial.hpp"
#include "ring/laurent.hpp"

namespace polymat {

/// add(c, i, power) adds FLINT's term i, which has that power of the name, to a coefficient that starts as 0.
template <class Element, class Add>
TermList<Element> read_terms(const Polynomial& p, const Add& add) {
  require_no_negative_powers(p);
  TermList<Element> terms{p.ring().variable_count()};
  terms.exponents.reserve(p.term_count() * terms.variables);
  terms.coefficients.reserve(p.term_count());
  const bool has_name = p.ring().extension() != nullptr;
  Exponents monomial;
  for (std::size_t i = 0, length = p.flint().length(); i < length; ++i) {
    p.flint().read_exponents(i, monomial);
    if (!has_name || i == 0 ||
        !std::ranges::equal(terms.monomial(terms.size() - 1), std::span(monomial).first(terms.variables)))
      terms.add(monomial, Element());
    add(terms.coefficients.back(), i, has_name ? monomial.back() : 0);
  }
  return terms;
}

/// push(p, c, monomial) pushes FLINT's terms for one coefficient. The last exponent is that of the name, and starts at
/// 0.
template <class Element, class Push>
Polynomial write_terms(const Ring& ring, FlintPolynomial p, const TermList<Element>& terms, const Push& push) {
  Exponents monomial(ring.flint().generators());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    monomial.back() = 0;
    std::ranges::copy(terms.monomial(i), monomial.begin());
    push(p, terms.coefficients[i], monomial);
  }
  p.finish();
  return {ring, std::move(p)};
}

}  // namespace polymat
