#include "coefficients/dense_constants.hpp"

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_vec.h>

#include "coefficients/flint_terms.hpp"
#include "ring/coefficients.hpp"
#include "ring/extension.hpp"

namespace polymat {
namespace {

/// Of a p with no denominator, over a rational number that leaves integers.
TermList<DenseConstants::Element> dense_terms(const Polynomial& p, const Rational& content) {
  return read_terms<DenseConstants::Element>(p, [&](DenseConstants::Element& sum, std::size_t i, unsigned long power) {
    Rational c = p.flint().coefficient(i);
    fmpq_div(c.get(), c.get(), content.get());
    fmpz_poly_set_coeff_fmpz(sum.get(), static_cast<slong>(power), fmpq_numref(c.get()));
  });
}

}  // namespace

bool DenseConstants::serve(const Field& field) {
  if (field.is_finite() || field.parameters.size() + field.algebraic_numbers.size() != 1) return false;
  const auto is_fraction = [](const std::string& digits) { return digits.find('/') != std::string::npos; };
  return !field.parameters.empty() ||
         std::ranges::none_of(field.algebraic_numbers.front().minimal_polynomial, is_fraction);
}

DenseConstants::DenseConstants(Ring ring) : ring_(std::move(ring)) {
  for (const Extension::Root& root : ring_.extension()->roots())
    fmpz_mpoly_get_fmpz_poly(minimal_.emplace().get(), root.minimal.rational()->zpoly, static_cast<slong>(root.place),
                             ring_.flint().rational()->zctx);
}

std::vector<TermList<DenseConstants::Element>> DenseConstants::split(const Polynomials& row) const {
  const Polynomial scale = common_denominator(ring_, row);
  Polynomials whole;
  for (const Polynomial& p : row) whole.push_back(p * scale);
  const Rational content = rational_content(whole);
  std::vector<TermList<Element>> lists;
  for (const Polynomial& p : whole) lists.push_back(dense_terms(p, content));
  return lists;
}

Polynomial DenseConstants::join(const Ring& ring, const TermList<Element>& terms) {
  return write_terms(ring, FlintPolynomial(ring.flint()), terms,
                     [](FlintPolynomial& p, const Element& c, Exponents& monomial) {
                       for (; std::cmp_less(monomial.back(), c.get()->length); ++monomial.back())
                         p.push_integer_term(Integer(c.get()->coeffs + monomial.back()), monomial);
                     });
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
  const Polynomial conjugates(ring_,
                              ring_.extension()->conjugates(constant_of(*this, ring_, coefficients.front()).flint()));
  const Element factor = dense_terms(conjugates, conjugates.flint().content()).coefficients.front();
  for (Element& c : coefficients) multiply(c, factor);
}

void DenseConstants::rely_on(const Element& c, Context& context) const {
  if (!minimal_ && c.get()->length > 1) context.assume_nonzero(constant_of(*this, ring_, c));
}

void DenseConstants::normalize(std::span<Element> coefficients, Context& context) const {
  if (coefficients.empty()) return;
  rely_on(coefficients.front(), context);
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
