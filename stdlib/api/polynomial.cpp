#include "api/polynomial.hpp"

#include "api/working.hpp"
#include "ring/divisibility.hpp"

namespace polymat::api {
namespace {

std::size_t checked_variable(std::size_t index, const Polynomial& p) {
  return checked_index(index, working(p).ring().variable_count(), "variable");
}

polymat::Factored working_factors(const Factored& found) {
  polymat::Factored converted{working(found.unit), {}};
  for (const auto& [prime, exponent] : found.powers) converted.powers.push_back({working(prime), exponent});
  return converted;
}

}  // namespace

Polynomial::Polynomial(const Ring& ring, long value)
    : Polynomial(installed(polymat::Polynomial(working(ring), value))) {}
Polynomial Polynomial::number(const Ring& ring, const std::string& digits, int base) {
  return installed(polymat::Polynomial::number(working(ring), digits, base));
}
Polynomial Polynomial::variable(const Ring& ring, std::size_t index) {
  return installed(polymat::Polynomial::variable(working(ring), index));
}
Polynomial Polynomial::named(const Ring& ring, std::size_t index) {
  return installed(polymat::Polynomial::named(working(ring), checked_index(index, ring.names().size(), "name")));
}
Polynomial Polynomial::monomial(const Ring& ring, const Exponents& exponents, long coefficient) {
  if (exponents.size() > ring.variable_count()) throw MathError("there are more exponents than variables");
  return installed(polymat::Polynomial::monomial(working(ring), exponents, coefficient));
}

Ring Polynomial::ring() const { return installed(working(*this).ring()); }
bool Polynomial::is_zero() const { return working(*this).is_zero(); }
bool Polynomial::is_one() const { return working(*this).is_one(); }
bool Polynomial::is_constant() const { return working(*this).is_constant(); }
bool Polynomial::is_unit() const { return working(*this).is_unit(); }
std::size_t Polynomial::term_count() const { return working(*this).term_count(); }
long Polynomial::degree() const { return working(*this).degree(); }
long Polynomial::degree(std::size_t variable) const { return working(*this).degree(checked_variable(variable, *this)); }
Indices Polynomial::variables() const { return working(*this).variables(); }

std::vector<Term> Polynomial::terms() const {
  std::vector<Term> all;
  for (const auto& [monomial, coefficient] : working(*this).terms()) all.push_back({monomial, installed(coefficient)});
  return all;
}
Exponents Polynomial::leading_monomial() const { return working(*this).leading_monomial(); }
Polynomial Polynomial::leading_coefficient() const { return installed(working(*this).leading_coefficient()); }
Polynomial Polynomial::coefficient_of(std::size_t variable, unsigned long exponent) const {
  return installed(working(*this).coefficient_of(checked_variable(variable, *this), exponent));
}
Polynomial Polynomial::numerator() const { return installed(working(*this).numerator()); }
Polynomial Polynomial::denominator() const { return installed(working(*this).denominator()); }
Polynomial Polynomial::content() const { return installed(working(*this).content()); }
Polynomial Polynomial::normalized() const { return installed(working(*this).normalized()); }
Polynomial Polynomial::monic() const { return installed(working(*this).monic()); }
std::string Polynomial::to_string() const { return working(*this).to_string(); }

bool operator==(const Polynomial& a, const Polynomial& b) { return working(a) == working(b); }
Polynomial operator-(const Polynomial& a) { return installed(-working(a)); }
Polynomial operator+(const Polynomial& a, const Polynomial& b) { return installed(working(a) + working(b)); }
Polynomial operator-(const Polynomial& a, const Polynomial& b) { return installed(working(a) - working(b)); }
Polynomial operator*(const Polynomial& a, const Polynomial& b) { return installed(working(a) * working(b)); }
Polynomial operator/(const Polynomial& a, const Polynomial& b) { return installed(working(a) / working(b)); }
Polynomial power(const Polynomial& base, unsigned long exponent) { return installed(power(working(base), exponent)); }
Polynomial derivative(const Polynomial& p, std::size_t variable) {
  return installed(derivative(working(p), checked_variable(variable, p)));
}

std::optional<Polynomial> exact_quotient(const Polynomial& a, const Polynomial& b) {
  return installed(exact_quotient(working(a), working(b)));
}
bool divides(const Polynomial& divisor, const Polynomial& a) { return divides(working(divisor), working(a)); }
Division divide(const Polynomial& a, const Polynomial& b) {
  const auto [quotient, remainder] = divide(working(a), working(b));
  return {installed(quotient), installed(remainder)};
}
Polynomial gcd(const Polynomial& a, const Polynomial& b) { return installed(gcd(working(a), working(b))); }
Polynomial lcm(const Polynomial& a, const Polynomial& b) { return installed(lcm(working(a), working(b))); }

Polynomial Factored::expanded() const { return installed(working_factors(*this).expanded()); }
std::string Factored::to_string() const { return working_factors(*this).to_string(); }

Factored factor(const Polynomial& p) {
  const polymat::Factored found = factor(working(p));
  Factored converted{installed(found.unit), {}};
  for (const auto& [prime, exponent] : found.powers) converted.powers.push_back({installed(prime), exponent});
  return converted;
}
bool is_irreducible(const Polynomial& p) { return is_irreducible(working(p)); }

}  // namespace polymat::api
