#include "ring/coefficients.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "ring/extension.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

Rational common_content(const Polynomials& row) {
  Rational common;
  for (const Polynomial& p : row) fmpq_gcd(common.get(), common.get(), p.flint().rational()->content);
  return common;
}

/// The content of a row over QQ with parameters or algebraic numbers, where `lead` is its first coefficient.
Polynomial content_over_extension(const Polynomials& row, const Polynomial& lead) {
  const Ring& ring = lead.ring();
  const Polynomial scale = Polynomial(ring, ring.extension()->conjugates(lead.flint())) * common_denominator(ring, row);
  Polynomials whole;
  for (const Polynomial& p : row) whole.push_back(p * scale);
  const Polynomial whole_lead = lead * scale;
  FlintPolynomial common = whole_lead.flint();
  for (const Polynomial& p : whole) {
    if (!common.is_constant()) common = common.gcd(p.flint());
  }
  const Polynomial divisor(ring, common);
  Rational rational = common_content(whole);
  if (fmpq_sgn(whole_lead.flint().content().get()) < 0) fmpq_neg(rational.get(), rational.get());
  return Polynomial(ring, FlintPolynomial::constant(ring.flint(), rational)) * (divisor / divisor.rational_content()) /
         scale;
}

Polynomial constant_content(const Ring& ring, const Polynomials& row) {
  const auto first = std::find_if(row.begin(), row.end(), [](const Polynomial& p) { return !p.is_zero(); });
  if (first == row.end()) return Polynomial(ring, 1);
  if (ring.field().is_finite()) return first->leading_coefficient();
  if (ring.extension() != nullptr) return content_over_extension(row, first->leading_coefficient());
  Rational common = common_content(row);
  if (fmpq_sgn(first->flint().content().get()) < 0) fmpq_neg(common.get(), common.get());
  return {ring, FlintPolynomial::constant(ring.flint(), common)};
}

/// FLINT reads one exponent even in a ring with no variable.
const unsigned long* readable(const Exponents& monomial) {
  static constexpr unsigned long none = 0;
  return monomial.empty() ? &none : monomial.data();
}

}  // namespace

Residues::Residues(Ring ring) : ring_(std::move(ring)) { nmod_init(&modulus_, ring_.field().characteristic); }

std::vector<TermList<std::uint64_t>> Residues::split(const Polynomials& row) const {
  std::vector<TermList<Element>> lists;
  for (const Polynomial& p : row) {
    require_same_ring(p.ring(), ring_);
    const auto* coefficients = p.flint().modular()->coeffs;
    lists.push_back({p.monomials(), {coefficients, coefficients + p.term_count()}});
  }
  return lists;
}

Polynomial Residues::join(const TermList<Element>& terms) const {
  FlintPolynomial p(ring_.flint());
  for (std::size_t i = 0; i < terms.monomials.size(); ++i) {
    nmod_mpoly_push_term_ui_ui(p.modular(), terms.coefficients[i], readable(terms.monomials[i]),
                               ring_.flint().modular());
  }
  p.finish();
  return {ring_, std::move(p)};
}

void Residues::normalize(std::span<Element> coefficients) const {
  if (coefficients.empty() || coefficients.front() == 1) return;
  const Element inverse = nmod_inv(coefficients.front(), modulus_);
  for (Element& c : coefficients) multiply(c, inverse);
}

bool Powers::serve(const Field& field) {
  return field.is_finite() && !field.is_prime_field() &&
         std::pow(static_cast<double>(field.characteristic), static_cast<double>(field.degree())) <
             Logarithms::most_elements + 0.5;
}

Powers::Powers(Ring ring) : ring_(std::move(ring)), table_(&ring_.extension()->finite_field()->logarithms()) {}

std::vector<TermList<Powers::Element>> Powers::split(const Polynomials& row) const {
  std::vector<TermList<Element>> lists;
  Exponents monomial;
  for (const Polynomial& p : row) {
    require_same_ring(p.ring(), ring_);
    auto& [monomials, codes] = lists.emplace_back();
    for (std::size_t i = 0; i < p.flint().length(); ++i) {
      p.flint().read_exponents(i, monomial);
      const ulong digit = p.flint().modular()->coeffs[i] * n_pow(ring_.field().characteristic, monomial.back());
      monomial.pop_back();
      if (monomials.empty() || monomials.back() != monomial) monomials.push_back(monomial);
      codes.resize(monomials.size());
      codes.back() += static_cast<Element>(digit);
    }
    for (Element& c : codes) c = table_->from_code(c);
  }
  return lists;
}

Polynomial Powers::join(const TermList<Element>& terms) const {
  const std::uint64_t base = ring_.field().characteristic;
  FlintPolynomial p(ring_.flint());
  Exponents monomial;
  for (std::size_t i = 0; i < terms.monomials.size(); ++i) {
    monomial = terms.monomials[i];
    monomial.push_back(0);
    for (std::uint64_t code = table_->code(terms.coefficients[i]); code > 0; code /= base, ++monomial.back()) {
      if (code % base != 0)
        nmod_mpoly_push_term_ui_ui(p.modular(), code % base, monomial.data(), ring_.flint().modular());
    }
  }
  p.finish();
  return {ring_, std::move(p)};
}

void Powers::normalize(std::span<Element> coefficients) const {
  if (coefficients.empty() || coefficients.front() == 1) return;
  const Element inverse = table_->inverse(coefficients.front());
  for (Element& c : coefficients) multiply(c, inverse);
}

std::vector<TermList<Integer>> Integers::split(const Polynomials& row) const {
  for (const Polynomial& p : row) require_same_ring(p.ring(), ring_);
  const Rational common = common_content(row);
  std::vector<TermList<Element>> lists;
  for (const Polynomial& p : row) {
    auto& list = lists.emplace_back(TermList<Element>{p.monomials(), std::vector<Element>(p.term_count())});
    if (p.is_zero()) continue;
    Rational scale;
    fmpq_div(scale.get(), p.flint().rational()->content, common.get());
    for (std::size_t i = 0; i < list.coefficients.size(); ++i) {
      fmpz_mul(list.coefficients[i].get(), p.flint().rational()->zpoly->coeffs + i, fmpq_numref(scale.get()));
    }
  }
  return lists;
}

Polynomial Integers::join(const TermList<Element>& terms) const {
  FlintPolynomial p(ring_.flint());
  fmpq_one(p.rational()->content);
  for (std::size_t i = 0; i < terms.monomials.size(); ++i) {
    fmpz_mpoly_push_term_fmpz_ui(p.rational()->zpoly, terms.coefficients[i].get(), readable(terms.monomials[i]),
                                 ring_.flint().rational()->zctx);
  }
  p.finish();
  return {ring_, std::move(p)};
}

std::pair<Integer, Integer> Integers::cancel(const Element& lead, const Element& c) {
  Integer common;
  fmpz_gcd(common.get(), lead.get(), c.get());
  std::pair<Integer, Integer> factors;
  fmpz_divexact(factors.first.get(), lead.get(), common.get());
  fmpz_divexact(factors.second.get(), c.get(), common.get());
  return factors;
}

void Integers::normalize(std::span<Element> coefficients) {
  if (coefficients.empty()) return;
  Integer common = coefficients.back();
  for (const Element& c : coefficients) {
    fmpz_gcd(common.get(), common.get(), c.get());
    if (is_one(common)) break;
  }
  if (fmpz_sgn(coefficients.front().get()) < 0) fmpz_neg(common.get(), common.get());
  if (is_one(common)) return;
  for (Element& c : coefficients) fmpz_divexact(c.get(), c.get(), common.get());
}

std::vector<TermList<Polynomial>> Constants::split(const Polynomials& row) const {
  const Polynomial scale = common_denominator(zero_.ring(), row);
  std::vector<TermList<Element>> lists;
  for (const Polynomial& p : row) {
    auto& list = lists.emplace_back();
    for (auto& [monomial, coefficient] : (p * scale).terms()) {
      list.monomials.push_back(std::move(monomial));
      list.coefficients.push_back(std::move(coefficient));
    }
  }
  return lists;
}

Polynomial Constants::join(const TermList<Element>& terms) const {
  Polynomials summands;
  for (std::size_t i = 0; i < terms.monomials.size(); ++i)
    summands.push_back(terms.coefficients[i] * Polynomial::monomial(zero_.ring(), terms.monomials[i]));
  return sum(zero_.ring(), summands);
}

// Each operation takes out a content, by gcds that are quadratic in the words.
std::size_t Constants::cost(const Element& c) {
  const std::size_t words = c.flint().height() / 64;
  return c.flint().length() * (4 + words + words * words / 4);
}

std::pair<Polynomial, Polynomial> Constants::cancel(const Element& lead, const Element& c) {
  const Polynomial ratio = c / lead;
  return {ratio.denominator(), ratio.numerator()};
}

void Constants::normalize(std::span<Element> coefficients) const {
  if (coefficients.empty()) return;
  const Polynomial inverse =
      Polynomial(zero_.ring(), 1) / row_content(zero_.ring(), {coefficients.begin(), coefficients.end()});
  for (Element& c : coefficients) multiply(c, inverse);
}

Polynomial common_denominator(const Ring& ring, const Polynomials& row) {
  std::optional<FlintPolynomial> common;
  for (const Polynomial& p : row) {
    const FlintPolynomial* below = p.flint_denominator();
    if (below != nullptr && common != *below) common = common ? *common * common->cofactors(*below).of_other : *below;
  }
  return common ? Polynomial(ring, std::move(*common)) : Polynomial(ring, 1);
}

Polynomial row_content(const Ring& ring, const Polynomials& row) {
  if (std::none_of(row.begin(), row.end(), std::mem_fn(&Polynomial::is_laurent))) return constant_content(ring, row);
  Polynomials cores;
  for (const Polynomial& p : row) cores.push_back(core_of(p));
  return transfer(constant_content(ring.polynomials(), cores), ring) * monomial_content(ring, row);
}

}  // namespace polymat
