// The sums, products and powers of polynomial.hpp.

#include "ring/denominators.hpp"
#include "ring/extension.hpp"
#include "ring/laurent.hpp"
#include "ring/short_sum.hpp"
#include "ring/size_limits.hpp"

namespace polymat {
namespace {

bool have_negative_powers(const Polynomial& a, const Polynomial& b) {
  return a.has_negative_powers() || b.has_negative_powers();
}

// Sums and products of fractions take gcds of their parts, which are smaller than those of the result (Henrici).

Polynomial sum_over_denominators(const Polynomial& a, const Polynomial& b) {
  const Ring& ring = a.ring();
  if (a.flint_denominator() == nullptr) return sum_over_denominators(b, a);
  const FlintPolynomial& below = *a.flint_denominator();
  if (b.flint_denominator() == nullptr) return Polynomial::in_lowest_terms(ring, a.flint() + b.flint() * below, below);
  if (below == *b.flint_denominator()) return {ring, a.flint() + b.flint(), below};
  const auto [shared, of_a, of_b] = below.cofactors(*b.flint_denominator());
  auto [cancelled, above, rest] = (a.flint() * of_b + b.flint() * of_a).cofactors(shared);
  return Polynomial::in_lowest_terms(ring, std::move(above), of_a * of_b * rest);
}

Polynomial product_over_denominators(const Polynomial& a, const Polynomial& b) {
  const Ring& ring = a.ring();
  const auto [first, of_a, below_b] = a.flint().cofactors(b.denominator().flint());
  const auto [second, of_b, below_a] = b.flint().cofactors(a.denominator().flint());
  // A product of algebraic numbers can have a factor that neither shows.
  if (ring.extension()->holds_root(of_a) && ring.extension()->holds_root(of_b))
    return {ring, of_a * of_b, below_a * below_b};
  return Polynomial::in_lowest_terms(ring, of_a * of_b, below_a * below_b);
}

/// FLINT multiplies by the base again and again modulo a prime, and does not reduce algebraic numbers on the way.
bool is_best_squared(const Polynomial& base) {
  const Ring& ring = base.ring();
  if (ring.extension() != nullptr) return ring.extension()->holds_root(base.flint());
  return ring.field().is_finite() && base.term_count() > 1 && base.variables().size() == 1;
}

}  // namespace

Polynomial operator-(const Polynomial& a) {
  if (a.is_zero()) return a;
  if (auto negated = times_term(a, ShortTerms::constant(-1))) return std::move(*negated);
  const FlintPolynomial* below = a.flint_denominator();
  const Polynomial negated =
      below != nullptr ? Polynomial::in_lowest_terms(a.ring(), -a.flint(), *below) : Polynomial(a.ring(), -a.flint());
  return a.has_negative_powers() ? Polynomial(a.ring(), negated, a.negative_powers()) : negated;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (auto total = short_sum(a, 1, b)) return std::move(*total);
  if (have_negative_powers(a, b)) return over_monomials::sum(a, b);
  if (!have_denominator(a, b)) return {a.ring(), a.flint() + b.flint()};
  return sum_over_denominators(a, b);
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  if (b.is_zero()) return a;
  if (auto difference = short_sum(a, -1, b)) return std::move(*difference);
  return have_denominator(a, b) || have_negative_powers(a, b) ? a + -b : Polynomial(a.ring(), a.flint() - b.flint());
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  require_same_ring(a.ring(), b.ring());
  if (a.is_zero() || b.is_one()) return a;
  if (b.is_zero() || a.is_one()) return b;
  if (auto product = short_dot(a.ring(), {&a, 1}, {&b, 1})) return std::move(*product);
  if (have_negative_powers(a, b)) return over_monomials::product(a, b);
  require_degree(static_cast<double>(a.degree() + b.degree()));
  if (!have_denominator(a, b)) return {a.ring(), a.flint() * b.flint()};
  return product_over_denominators(a, b);
}

Polynomial power(const Polynomial& base, unsigned long exponent) {
  if (exponent == 0) return Polynomial(base.ring(), 1);
  if (exponent == 1 || base.is_zero()) return base;
  if (base.has_negative_powers()) return over_monomials::power(base, exponent);
  require_room_for_power(base, static_cast<double>(exponent));
  if (base.flint_denominator() != nullptr)
    return power(base.numerator(), exponent) / power(base.denominator(), exponent);
  constexpr unsigned long low_exponent = 4;
  const bool is_short = exponent <= low_exponent && ShortTerms::of(base);
  if (!is_short && !is_best_squared(base)) return {base.ring(), base.flint().power(exponent)};
  const Polynomial half = power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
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

}  // namespace polymat
