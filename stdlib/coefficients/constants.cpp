#include "coefficients/constants.hpp"

#include "ring/coefficients.hpp"
#include "ring/flint_polynomial.hpp"

namespace polymat {

TermList<Polynomial> Constants::terms(const Polynomial& p) {
  TermList<Element> list{p.ring().variable_count()};
  for (auto& [monomial, coefficient] : p.terms()) list.add(monomial, std::move(coefficient));
  return list;
}

std::vector<TermList<Polynomial>> Constants::split(const Polynomials& row) const {
  const Polynomial scale = common_denominator(one_.ring(), row);
  std::vector<TermList<Element>> lists;
  for (const Polynomial& p : row) lists.push_back(terms(p * scale));
  return lists;
}

Polynomial Constants::join(const Ring& ring, const TermList<Element>& terms) {
  Polynomials summands;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Exponents monomial(terms.monomial(i).begin(), terms.monomial(i).end());
    if (!is_zero(terms.coefficients[i]))
      summands.push_back(terms.coefficients[i] * Polynomial::monomial(ring, monomial));
  }
  return polymat::sum(ring, std::move(summands));
}

// Each operation takes out a content, by gcds that are quadratic in the words.
std::size_t Constants::cost(const Element& c) {
  const std::size_t words = c.flint().height() / 64;
  return c.flint().length() * (4 + words + words * words / 4);
}

void Constants::multiply(Element& c, const Element& a) { c = c * a; }
void Constants::subtract_product(Element& c, const Element& a, const Element& b) { c = c - a * b; }

void Constants::add_multiple(Element* target, const Element& c, std::span<const Element> source, Context& context) {
  for (std::size_t k = 0; k < source.size(); ++k) {
    if (source[k].is_zero()) continue;
    context.spend(cost(c) * cost(source[k]) + cost(target[k]));
    target[k] = target[k] + c * source[k];
  }
}

std::pair<Polynomial, Polynomial> Constants::cancel(const Element& lead, const Element& c) {
  const Polynomial ratio = c / lead;
  return {ratio.denominator(), ratio.numerator()};
}

Polynomial Constants::content(const Polynomials& row) const { return row_content(one_.ring(), row); }

Polynomial Constants::inverse(const Element& c, Context& context) const {
  rely_on(c, context);
  return one_ / c;
}

// The content divides the first coefficient, or its norm, and so needs no note of its own.
void Constants::normalize(std::span<Element> row, Context& context) const {
  if (row.empty()) return;
  rely_on(row.front(), context);
  for (const Polynomial scale = one_ / content({row.begin(), row.end()}); Element & c : row) multiply(c, scale);
}

}  // namespace polymat
