#include "ring/polynomial.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "ring/errors.hpp"
#include "ring/flint_polynomial.hpp"
#include "ring/text.hpp"

namespace polymat {
namespace {

constexpr double max_power_bytes = 2e9;

void require_degree(double degree) {
  if (degree > Polynomial::max_degree) {
    throw LimitError("a polynomial has degree at most " + std::to_string(Polynomial::max_degree));
  }
}

double binomial(double n, double k) {
  return std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1));
}

/// FLINT aborts when memory runs out, so an absurd power is refused from a bound on its size.
void require_room_for_power(const Polynomial& base, double exponent) {
  const auto terms = static_cast<double>(base.term_count());
  const auto variables = static_cast<double>(base.variables().size());
  const double degree = static_cast<double>(base.degree()) * exponent;
  require_degree(degree);
  const double result_terms =
      std::min(binomial(terms + exponent - 1, terms - 1), binomial(degree + variables, variables));
  const bool grows = base.ring().field().characteristic == 0;
  const double bits = grows ? exponent * (static_cast<double>(base.height()) - 2 + std::log2(terms)) : 0;
  if (result_terms * (16 + bits / 8) > max_power_bytes) throw LimitError("this power would take more than 2 GB");
}

std::string monomial_text(const Exponents& exponents, const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (exponents[i] == 0) continue;
    if (!text.empty()) text += '*';
    text += names[i];
    if (exponents[i] > 1) text += "^" + std::to_string(exponents[i]);
  }
  return text;
}

void require_nonzero(const Polynomial& divisor) {
  if (divisor.is_zero()) throw MathError("division by zero");
}

}  // namespace

struct Polynomial::Data {
  Data(Ring ring_in, FlintPolynomial value_in) : ring(std::move(ring_in)), value(std::move(value_in)) {}
  Ring ring;
  FlintPolynomial value;
};

Polynomial::Polynomial(const Ring& ring, FlintPolynomial value)
    : data_(std::make_shared<const Data>(ring, std::move(value))) {}

Polynomial::Polynomial(const Ring& ring, long value)
    : Polynomial(ring, FlintPolynomial::constant(ring.flint(), Rational(Integer(value), Integer(1)))) {}

Polynomial Polynomial::number(const Ring& ring, const std::string& digits) {
  Rational value;
  if (fmpq_set_str(value.get(), digits.c_str(), 10) != 0 || fmpz_is_zero(fmpq_denref(value.get())) != 0) {
    throw MathError("'" + abbreviated(digits) + "' is no number");
  }
  fmpq_canonicalise(value.get());
  return {ring, FlintPolynomial::constant(ring.flint(), value)};
}

Polynomial Polynomial::variable(const Ring& ring, std::size_t index) {
  if (index >= ring.variable_count()) throw MathError(ring.to_string() + " has no such variable");
  return {ring, FlintPolynomial::generator(ring.flint(), index)};
}

Polynomial Polynomial::monomial(const Ring& ring, const Exponents& exponents) {
  Exponents padded = exponents;
  padded.resize(ring.flint().generators());
  FlintPolynomial value(ring.flint());
  value.push_term(Rational(Integer(1), Integer(1)), padded);
  value.finish();
  return {ring, std::move(value)};
}

const Ring& Polynomial::ring() const { return data_->ring; }
const FlintPolynomial& Polynomial::flint() const { return data_->value; }
bool Polynomial::is_zero() const { return flint().length() == 0; }
bool Polynomial::is_one() const { return flint().is_one(); }
bool Polynomial::is_constant() const { return flint().is_constant(); }
std::size_t Polynomial::term_count() const { return flint().length(); }
long Polynomial::degree() const { return flint().degree(); }
long Polynomial::degree(std::size_t variable) const { return flint().degree(variable); }
std::size_t Polynomial::height() const { return flint().height(); }

std::vector<std::size_t> Polynomial::variables() const {
  std::vector<std::size_t> occurring;
  for (std::size_t i = 0; i < ring().variable_count(); ++i) {
    if (degree(i) > 0) occurring.push_back(i);
  }
  return occurring;
}

std::vector<Exponents> Polynomial::monomials() const {
  std::vector<Exponents> all(flint().length());
  for (std::size_t i = 0; i < all.size(); ++i) {
    flint().read_exponents(i, all[i]);
    all[i].resize(ring().variable_count());
  }
  return all;
}

std::vector<Term> Polynomial::terms() const {
  std::vector<Term> all;
  for (Exponents& exponents : monomials()) {
    const Polynomial coefficient(ring(), FlintPolynomial::constant(ring().flint(), flint().coefficient(all.size())));
    all.push_back({std::move(exponents), coefficient});
  }
  return all;
}

Exponents Polynomial::leading_monomial() const {
  if (is_zero()) throw MathError("0 has no leading term");
  Exponents exponents;
  flint().read_exponents(0, exponents);
  exponents.resize(ring().variable_count());
  return exponents;
}

Polynomial Polynomial::leading_coefficient() const {
  if (is_zero()) throw MathError("0 has no leading term");
  return {ring(), FlintPolynomial::constant(ring().flint(), flint().coefficient(0))};
}

Polynomial Polynomial::coefficient_of(std::size_t variable, unsigned long exponent) const {
  return {ring(), flint().coefficient_of(variable, exponent)};
}

Polynomial Polynomial::content() const {
  if (is_zero()) return Polynomial(ring(), 1);
  return {ring(), FlintPolynomial::constant(ring().flint(), flint().content())};
}

Polynomial Polynomial::normalized() const { return *this / content(); }
Polynomial Polynomial::monic() const { return is_zero() ? *this : *this / leading_coefficient(); }

std::string Polynomial::to_string() const {
  if (is_zero()) return "0";
  std::string text;
  Exponents exponents;
  for (std::size_t i = 0; i < flint().length(); ++i) {
    std::string coefficient = flint().coefficient(i).to_string();
    const bool negative = coefficient.front() == '-';
    if (negative) coefficient.erase(0, 1);
    if (i > 0) text += negative ? " - " : " + ";
    if (i == 0 && negative) text += '-';
    flint().read_exponents(i, exponents);
    const std::string monomial = monomial_text(exponents, ring().variables());
    if (monomial.empty() || coefficient != "1") text += coefficient + (monomial.empty() ? "" : "*");
    text += monomial;
  }
  return text;
}

bool operator==(const Polynomial& a, const Polynomial& b) { return a.ring() == b.ring() && a.flint() == b.flint(); }

Polynomial operator-(const Polynomial& a) { return {a.ring(), -a.flint()}; }

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  return {a.ring(), a.flint() + b.flint()};
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  if (b.is_zero()) return a;
  return {a.ring(), a.flint() - b.flint()};
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  if (a.is_zero() || b.is_one()) return a;
  if (b.is_zero() || a.is_one()) return b;
  require_degree(static_cast<double>(a.degree() + b.degree()));
  return {a.ring(), a.flint() * b.flint()};
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) {
  if (auto quotient = exact_quotient(a, b)) return *quotient;
  throw MathError(abbreviated(b.to_string()) + " does not divide " + abbreviated(a.to_string()));
}

Polynomial power(const Polynomial& base, unsigned long exponent) {
  if (exponent == 0) return Polynomial(base.ring(), 1);
  if (exponent == 1 || base.is_zero()) return base;
  require_room_for_power(base, static_cast<double>(exponent));
  return {base.ring(), base.flint().power(exponent)};
}

Polynomial sum(const Ring& ring, Polynomials summands) {
  if (summands.empty()) return Polynomial(ring);
  // Adding in pairs keeps a long sum from taking quadratic time.
  for (std::size_t step = 1; step < summands.size(); step *= 2) {
    for (std::size_t i = 0; i + step < summands.size(); i += 2 * step) {
      const Polynomial other = std::move(summands[i + step]);
      summands[i] = summands[i] + other;
    }
  }
  return summands.front();
}

std::optional<Polynomial> exact_quotient(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  require_nonzero(b);
  if (a.is_zero() || b.is_one()) return a;
  auto quotient = a.flint().exact_quotient(b.flint());
  if (!quotient) return std::nullopt;
  return Polynomial(a.ring(), std::move(*quotient));
}

bool divides(const Polynomial& divisor, const Polynomial& a) {
  return divisor.is_zero() ? a.is_zero() : exact_quotient(a, divisor).has_value();
}

Division divide(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  require_nonzero(b);
  auto [quotient, remainder] = a.flint().divide(b.flint());
  return {{a.ring(), std::move(quotient)}, {a.ring(), std::move(remainder)}};
}

Polynomial homogeneous_part(const Polynomial& p, long degree) {
  FlintPolynomial part(p.ring().flint());
  Exponents exponents;
  for (std::size_t i = 0; i < p.flint().length(); ++i) {
    p.flint().read_exponents(i, exponents);
    const auto end = exponents.begin() + static_cast<std::ptrdiff_t>(p.ring().variable_count());
    if (std::accumulate(exponents.begin(), end, 0L) == degree) part.push_term(p.flint().coefficient(i), exponents);
  }
  part.finish();
  return {p.ring(), std::move(part)};
}

Polynomial derivative(const Polynomial& p, std::size_t variable) { return {p.ring(), p.flint().derivative(variable)}; }

bool simpler(const Polynomial& a, const Polynomial& b) {
  const auto size = [](const Polynomial& p) { return std::tuple(p.degree(), p.term_count()); };
  if (size(a) != size(b)) return size(a) < size(b);
  const auto monomials_of_a = a.monomials();
  const auto monomials_of_b = b.monomials();
  if (monomials_of_a != monomials_of_b) return monomials_of_a > monomials_of_b;
  return a.to_string() < b.to_string();
}

}  // namespace polymat
