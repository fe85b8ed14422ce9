#include "coefficients/dense_constants.hpp"

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_vec.h>

#include "ring/extension.hpp"

namespace polymat {
namespace {

/// Each term is a monomial in the variables, and its integer coefficients over `content`.
TermList<DenseConstants::Element> dense_terms(const FlintPolynomial& p, const Rational& content) {
  TermList<DenseConstants::Element> list;
  Exponents monomial;
  for (std::size_t i = 0; i < p.length(); ++i) {
    p.read_exponents(i, monomial);
    const auto power = static_cast<slong>(monomial.back());
    monomial.pop_back();
    if (list.monomials.empty() || list.monomials.back() != monomial) list.monomials.push_back(monomial);
    list.coefficients.resize(list.monomials.size());
    Rational c = p.coefficient(i);
    fmpq_div(c.get(), c.get(), content.get());
    fmpz_poly_set_coeff_fmpz(list.coefficients.back().get(), power, fmpq_numref(c.get()));
  }
  return list;
}

}  // namespace

bool DenseConstants::serve(const Ring& ring) {
  if (ring.field().is_finite() || ring.names().size() != ring.variable_count() + 1) return false;
  const std::vector<Extension::Root>& roots = ring.extension()->roots();
  return roots.empty() || fmpq_is_one(roots.front().minimal.rational()->content) != 0;
}

DenseConstants::DenseConstants(Ring ring) : ring_(std::move(ring)) {
  for (const Extension::Root& root : ring_.extension()->roots())
    minimal_ = dense_terms(root.minimal, Rational(Integer(1), Integer(1))).coefficients.front();
}

std::vector<TermList<DenseConstants::Element>> DenseConstants::split(const Polynomials& row) const {
  const Polynomial scale = common_denominator(ring_, row);
  Polynomials whole;
  Rational content;
  for (const Polynomial& p : row)
    fmpq_gcd(content.get(), content.get(), whole.emplace_back(p * scale).flint().rational()->content);
  std::vector<TermList<Element>> lists;
  for (const Polynomial& p : whole) lists.push_back(dense_terms(p.flint(), content));
  return lists;
}

Polynomial DenseConstants::join(const TermList<Element>& terms) const {
  FlintPolynomial p(ring_.flint());
  fmpq_one(p.rational()->content);
  Exponents monomial;
  for (std::size_t i = 0; i < terms.monomials.size(); ++i) {
    monomial = terms.monomials[i];
    monomial.push_back(0);
    for (const fmpz_poly_struct* c = terms.coefficients[i].get(); std::cmp_less(monomial.back(), c->length);
         ++monomial.back()) {
      fmpz_mpoly_push_term_fmpz_ui(p.rational()->zpoly, c->coeffs + monomial.back(), monomial.data(),
                                   ring_.flint().rational()->zctx);
    }
  }
  p.finish();
  return {ring_, std::move(p)};
}

std::size_t DenseConstants::cost(const Element& c) {
  return static_cast<std::size_t>(c.get()->length) * (3 + fmpz_poly_max_limbs(c.get()));
}

std::pair<DenseConstants::Element, DenseConstants::Element> DenseConstants::cancel(const Element& lead,
                                                                                   const Element& c) {
  std::pair factors(lead, c);
  Element common;
  fmpz_poly_gcd(common.get(), lead.get(), c.get());
  if (is_one(common)) return factors;
  fmpz_poly_div(factors.first.get(), lead.get(), common.get());
  fmpz_poly_div(factors.second.get(), c.get(), common.get());
  return factors;
}

void DenseConstants::reduce(Element& c) const {
  if (!minimal_) return;
  const slong degree = fmpz_poly_degree(minimal_->get());
  fmpz* terms = c.get()->coeffs;
  for (slong top = fmpz_poly_degree(c.get()); top >= degree; --top)
    _fmpz_vec_scalar_submul_fmpz(terms + top - degree, minimal_->get()->coeffs, degree, terms + top);
  fmpz_poly_truncate(c.get(), degree);
}

void DenseConstants::multiply(Element& c, const Element& a) const {
  fmpz_poly_mul(product_.get(), c.get(), a.get());
  reduce(product_);
  fmpz_poly_swap(c.get(), product_.get());
}

void DenseConstants::subtract_product(Element& c, const Element& a, const Element& b) const {
  fmpz_poly_mul(product_.get(), a.get(), b.get());
  reduce(product_);
  fmpz_poly_sub(c.get(), c.get(), product_.get());
}

void DenseConstants::clear_name_from_lead(std::span<Element> coefficients) const {
  const Polynomial lead = join({{Exponents(ring_.variable_count())}, {coefficients.front()}});
  const FlintPolynomial conjugates = ring_.extension()->conjugates(lead.flint());
  const Element factor = dense_terms(conjugates, conjugates.content()).coefficients.front();
  for (Element& c : coefficients) multiply(c, factor);
}

void DenseConstants::normalize(std::span<Element> coefficients) const {
  if (coefficients.empty()) return;
  if (minimal_ && coefficients.front().get()->length > 1) clear_name_from_lead(coefficients);
  Element common;
  for (const Element& c : coefficients) {
    fmpz_poly_gcd(common.get(), common.get(), c.get());
    if (is_one(common)) break;
  }
  if (fmpz_sgn(fmpz_poly_lead(coefficients.front().get())) < 0) fmpz_poly_neg(common.get(), common.get());
  if (is_one(common)) return;
  for (Element& c : coefficients) fmpz_poly_div(c.get(), c.get(), common.get());
}

}  // namespace polymat
