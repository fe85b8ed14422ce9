#include "ring/parameters.hpp"

#include <algorithm>
#include <map>

#include "base/errors.hpp"
#include "ring/extension.hpp"

namespace polymat {
namespace {

/// Of the numerator. It is free of the algebraic numbers.
FlintPolynomial norm_of(const Polynomial& c) { return c.ring().extension()->norm(c.flint()).value; }

}  // namespace

Ring over_field(const Ring& ring, const Field& field) {
  if (ring.field() == field) return ring;
  return ring.is_laurent() ? Ring::laurent(field, ring.variables(), ring.order())
                           : Ring(field, ring.variables(), ring.order());
}

Polynomials parameter_primes(const Polynomials& constants) {
  Polynomials primes;
  for (const Polynomial& c : constants) {
    if (!c.holds_parameters()) continue;
    FlintPolynomial rest = norm_of(c) * c.denominator().flint();
    for (const Polynomial& known : primes) {
      if (known.ring() != c.ring()) continue;
      while (auto quotient = rest.exact_quotient(known.flint())) rest = std::move(*quotient);
    }
    for (auto& found : rest.factor()) {
      const Polynomial prime(c.ring(), std::move(found.first));
      primes.push_back(prime / prime.rational_content());
    }
  }
  sort_for_reading(primes);
  return primes;
}

void sort_for_reading(Polynomials& constants) {
  std::multimap<std::tuple<std::size_t, long, std::string>, Polynomial> sorted;
  for (const Polynomial& c : constants)
    sorted.emplace(std::tuple(c.flint().length(), c.flint().degree(), c.to_string()), c);
  std::ranges::transform(sorted, constants.begin(), [](const auto& entry) { return entry.second; });
}

// In one parameter the common zeros are those of the gcd. In several they need not be those of any one polynomial.
Polynomial vanishing_with_all(const Polynomials& constants) {
  const Ring& ring = constants.front().ring();
  const auto size = [](const FlintPolynomial& p) { return std::tuple(p.degree(), p.length(), p.height()); };
  std::vector<FlintPolynomial> in_one(ring.field().parameters.size(), FlintPolynomial(ring.flint()));
  std::optional<FlintPolynomial> best;
  for (const Polynomial& c : constants) {
    if (c.is_zero()) continue;
    FlintPolynomial norm = norm_of(c);
    if (norm.is_constant()) return Polynomial(ring, 1);
    std::vector<std::size_t> held;
    for (std::size_t k = 0; k < in_one.size(); ++k) {
      if (norm.degree(ring.variable_count() + k) > 0) held.push_back(k);
    }
    if (held.size() == 1) norm = in_one[held.front()] = in_one[held.front()].gcd(norm);
    if (!best || size(norm) < size(*best)) best = std::move(norm);
  }
  return {ring, best.value()};
}

std::size_t count_parameters(const Polynomials& polynomials) {
  if (polynomials.empty()) return 0;
  const Ring& ring = polynomials.front().ring();
  std::size_t count = 0;
  for (std::size_t k = 0; k < ring.field().parameters.size(); ++k) {
    const auto holds = [name = ring.variable_count() + k](const Polynomial& p) {
      return p.flint().degree(name) > 0 ||
             (p.flint_denominator() != nullptr && p.flint_denominator()->degree(name) > 0);
    };
    count += static_cast<std::size_t>(std::ranges::any_of(polynomials, holds));
  }
  return count;
}

std::size_t written_terms(const Polynomial& p) { return p.flint().length(); }
std::size_t written_height(const Polynomial& p) {
  return p.ring().extension() != nullptr ? p.flint().height() : p.height();
}

std::optional<std::size_t> linear_variable(const Polynomial& p) {
  for (const std::size_t z : p.variables()) {
    if (p.degree(z) == 1) return z;
  }
  return std::nullopt;
}

}  // namespace polymat
