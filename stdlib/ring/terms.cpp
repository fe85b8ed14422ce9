#include "ring/terms.hpp"

#include <algorithm>
#include <map>

#include "ring/denominators.hpp"

namespace polymat {

std::vector<PowerPart> by_powers_of(const Polynomial& p, std::size_t variable) {
  require_no_negative_powers(p);
  std::map<unsigned long, FlintPolynomial, std::greater<>> numerators;
  Exponents exponents;
  for (std::size_t i = 0; i < p.flint().length(); ++i) {
    p.flint().read_exponents(i, exponents);
    const auto part = numerators.try_emplace(std::exchange(exponents[variable], 0), p.ring().flint()).first;
    part->second.push_term(p.flint().coefficient(i), exponents);
  }
  std::vector<PowerPart> parts;
  for (auto& [exponent, numerator] : numerators) {
    numerator.finish();
    parts.push_back({exponent, over_denominator_of(p, std::move(numerator))});
  }
  return parts;
}

Polynomial sum_of_terms(const Ring& ring, const std::vector<LaurentTerm>& terms) {
  Shift lowest(ring.variable_count());
  for (const LaurentTerm& term : terms) {
    for (std::size_t z = 0; z < lowest.size(); ++z) lowest[z] = std::min(lowest[z], term.exponents[z]);
  }
  FlintPolynomial whole(ring.flint());
  Polynomials summands;
  Exponents exponents;
  for (const auto& [shift, coefficient] : terms) {
    if (coefficient.flint_denominator() != nullptr) {
      summands.push_back(shifted(coefficient, shift, ring));
      continue;
    }
    for (std::size_t i = 0; i < coefficient.flint().length(); ++i) {
      coefficient.flint().read_exponents(i, exponents);
      for (std::size_t z = 0; z < lowest.size(); ++z) exponents[z] = static_cast<unsigned long>(shift[z] - lowest[z]);
      whole.push_term(coefficient.flint().coefficient(i), exponents);
    }
  }
  whole.finish();
  summands.push_back(shifted(Polynomial(ring, std::move(whole)), lowest, ring));
  return sum(ring, std::move(summands));
}

}  // namespace polymat
