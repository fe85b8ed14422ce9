#include "theory/curves/one_place.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "algebra/assumptions.hpp"
#include "algebra/groebner.hpp"
#include "algebra/membership.hpp"
#include "algebra/submodules.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

using Weights = Exponents;

/// Those that are 1 outside the variables, lightest first.
std::vector<Weights> small_weights(std::size_t length, const Indices& variables) {
  constexpr double most_weights = 250;
  const auto largest = static_cast<unsigned long>(std::pow(most_weights, 1.0 / static_cast<double>(variables.size())));
  std::vector<Weights> all{Weights(length, 1)};
  for (const std::size_t z : variables) {
    for (std::size_t k = 0, count = all.size(); k < count; ++k) {
      for (Weights w = all[k]; ++w[z] <= largest;) all.push_back(w);
    }
  }
  std::ranges::stable_sort(all, {}, [](const Weights& w) { return std::reduce(w.begin(), w.end()); });
  return all;
}

std::optional<Weights> weights_with_prime_top(const Polynomial& prime, Context& context) {
  const Ring& ring = prime.ring();
  const std::vector<Term> terms = prime.terms();
  std::set<Indices> seen;
  for (const Weights& w : small_weights(ring.variable_count(), prime.variables())) {
    context.spend(terms.size());
    Indices top;
    unsigned long highest = 0;
    for (std::size_t k = 0; k < terms.size(); ++k) {
      const unsigned long degree = std::inner_product(w.begin(), w.end(), terms[k].monomial.begin(), 0UL);
      if (degree > std::exchange(highest, std::max(highest, degree))) top.clear();
      if (degree == highest) top.push_back(k);
    }
    if (!seen.insert(top).second) continue;
    Polynomials summands;
    for (const std::size_t k : top)
      summands.push_back(terms[k].coefficient * Polynomial::monomial(ring, terms[k].monomial));
    const Polynomial form = sum(ring, summands);
    if (!is_irreducible(form)) continue;
    for (const std::size_t k : top) context.assume_nonzero(terms[k].coefficient);
    assume_prime(form.normalized(), context);
    return w;
  }
  return std::nullopt;
}

/// Each exponent becomes `change` of it and its weight.
template <class Change>
Polynomial reweighed(const Polynomial& p, const Weights& w, const Change& change) {
  Polynomials summands;
  for (auto [monomial, coefficient] : p.terms()) {
    std::ranges::transform(monomial, w, monomial.begin(), change);
    summands.push_back(coefficient * Polynomial::monomial(p.ring(), monomial));
  }
  return sum(p.ring(), summands);
}

// With each variable raised to its weight, the weighted degree is the plain one.
Principality by_least_element(const Polynomials& generators, const Polynomial& prime, const Weights& w,
                              Context& context) {
  const Ring& ring = prime.ring();
  const Polynomial d = reweighed(prime, w, std::multiplies());
  Polynomials raised{d};
  for (const Polynomial& g : generators) raised.push_back(reweighed(g, w, std::multiplies()));
  Polynomials basis = groebner(ring, raised, context);
  const Matrix ideal = Matrix::from_column(ring, basis);
  std::erase_if(basis, [&](const Polynomial& g) { return divides(d, g); });
  const Polynomial f = basis.back();
  const Polynomial least = reweighed(f, w, std::divides());
  // Bezout's count refutes without a Gröbner basis of (f, d).
  const bool has_its_degree = cokernel_degree(ideal, context).to_string() == std::to_string(f.degree() * d.degree());
  if (has_its_degree && spans(Matrix::from_column(ring, {f, d}), ideal, context)) return {least};
  return {.refutation = because::NotPrincipal{generators, prime, because::LeastElement{w, least}}};
}

}  // namespace

std::optional<Principality> principality_by_least_degree(const IdealModulo& ideal, Context& context) {
  for (const Polynomial& prime : ideal.primes) {
    const auto weights = weights_with_prime_top(prime, context);
    if (!weights) continue;
    Principality found = by_least_element(ideal.generators, prime, *weights, context);
    if (found.refutation || ideal.primes.size() == 1) return found;
  }
  return std::nullopt;
}

}  // namespace polymat
