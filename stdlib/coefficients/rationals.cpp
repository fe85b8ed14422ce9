#include "coefficients/rationals.hpp"

#include "coefficients/flint_terms.hpp"
#include "ring/coefficients.hpp"

namespace polymat {

std::vector<TermList<Integer>> Integers::split(const Polynomials& row) {
  const Rational common = rational_content(row);
  std::vector<TermList<Element>> lists;
  Rational scale;
  for (const Polynomial& p : row) {
    const fmpq_mpoly_struct* value = p.flint().rational();
    if (!p.is_zero()) fmpq_div(scale.get(), value->content, common.get());
    lists.push_back(read_terms<Element>(p, [&](Element& c, std::size_t i, unsigned long /*power*/) {
      fmpz_mul(c.get(), value->zpoly->coeffs + i, fmpq_numref(scale.get()));
    }));
  }
  return lists;
}

Polynomial Integers::join(const Ring& ring, const TermList<Element>& terms, const Rational& scale) {
  FlintPolynomial start(ring.flint());
  fmpq_set(start.rational()->content, scale.get());
  return write_terms(
      ring, std::move(start), terms, [](FlintPolynomial& p, const Element& c, const Exponents& monomial) {
        if (!is_zero(c))
          fmpz_mpoly_push_term_fmpz_ui(p.rational()->zpoly, c.get(), monomial.data(), p.context().rational()->zctx);
      });
}

std::pair<Integer, Integer> Integers::cancel(const Element& lead, const Element& c) {
  Integer common;
  fmpz_gcd(common.get(), lead.get(), c.get());
  std::pair<Integer, Integer> factors;
  fmpz_divexact(factors.first.get(), lead.get(), common.get());
  fmpz_divexact(factors.second.get(), c.get(), common.get());
  return factors;
}

void Integers::normalize(std::span<Element> row, Context& /*context*/) {
  if (row.empty()) return;
  Integer common = row.back();
  for (const Element& c : row) {
    fmpz_gcd(common.get(), common.get(), c.get());
    if (is_one(common)) break;
  }
  if (fmpz_sgn(row.front().get()) < 0) fmpz_neg(common.get(), common.get());
  if (is_one(common)) return;
  for (Element& c : row) fmpz_divexact(c.get(), c.get(), common.get());
}

TermList<InlineRational> Rationals::terms(const Polynomial& p) {
  return read_terms<Element>(p, [&](Element& c, std::size_t i, unsigned long /*power*/) {
    fmpq_swap(c.get(), p.flint().coefficient(i).get());
  });
}

// Over one denominator, since FLINT would otherwise rescale all terms for each that comes.
Polynomial Rationals::join(const Ring& ring, const TermList<Element>& terms) {
  if (std::ranges::all_of(terms.coefficients, is_zero)) return Polynomial(ring);
  Rational scale;
  fmpq_swap(scale.get(), content(terms.coefficients).get());
  TermList<Integer> whole{terms.variables, terms.exponents};
  Element quotient;
  for (const Element& c : terms.coefficients) {
    fmpq_div(quotient.get(), c.get(), scale.get());
    whole.coefficients.emplace_back(fmpq_numref(quotient.get()));
  }
  return Integers::join(ring, whole, scale);
}

InlineRational Rationals::content(const std::vector<Element>& row) {
  if (is_sign(row.front()) && std::ranges::all_of(row, &Element::is_small)) return row.front();
  Element common;
  for (const Element& c : row) fmpq_gcd(common.get(), common.get(), c.get());
  if (fmpq_sgn(row.front().get()) < 0) fmpq_neg(common.get(), common.get());
  return common;
}

}  // namespace polymat
