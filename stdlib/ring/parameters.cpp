#include "ring/parameters.hpp"

#include <algorithm>

#include "ring/extension.hpp"

namespace polymat {

Polynomials parameter_primes(const Polynomials& constants) {
  Polynomials primes;
  for (const Polynomial& c : constants) {
    if (!c.holds_parameters()) continue;
    const Extension& extension = *c.ring().extension();
    FlintPolynomial rest = extension.reduced(c.flint() * extension.conjugates(c.flint())) * c.denominator().flint();
    for (const Polynomial& known : primes) {
      if (known.ring() != c.ring()) continue;
      while (auto quotient = rest.exact_quotient(known.flint())) rest = std::move(*quotient);
    }
    for (auto& found : rest.factor()) {
      const Polynomial prime(c.ring(), std::move(found.first));
      primes.push_back(prime / prime.rational_content());
    }
  }
  const auto key = [](const Polynomial& p) {
    return std::tuple(p.flint().length(), p.flint().degree(), p.to_string());
  };
  std::sort(primes.begin(), primes.end(), [&](const Polynomial& a, const Polynomial& b) { return key(a) < key(b); });
  return primes;
}

}  // namespace polymat
