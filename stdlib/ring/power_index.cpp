#include "ring/power_index.hpp"

#include <algorithm>

namespace polymat {

FlintPolynomial PowerIndex::coefficient(const FlintPolynomial& p, std::size_t generator, unsigned long exponent) {
  constexpr std::size_t scans_that_cost_a_sort = 64;
  const std::lock_guard lock(mutex_);
  auto& [requests, terms] = by_generator_[generator];
  if (++requests <= scans_that_cost_a_sort) return p.coefficient_of(generator, exponent);
  Exponents exponents;
  if (terms.empty()) {
    terms.reserve(p.length());
    for (std::size_t i = 0; i < p.length(); ++i) {
      p.read_exponents(i, exponents);
      terms.emplace_back(exponents[generator], i);
    }
    std::sort(terms.begin(), terms.end());
  }
  FlintPolynomial part(p.context());
  auto term = std::lower_bound(terms.begin(), terms.end(), std::pair(exponent, std::size_t{0}));
  for (; term != terms.end() && term->first == exponent; ++term) {
    p.read_exponents(term->second, exponents);
    exponents[generator] = 0;
    part.push_term(p.coefficient(term->second), exponents);
  }
  part.finish();
  return part;
}

}  // namespace polymat
