#include "applications/control/roots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "applications/control/one_variable.hpp"
#include "base/errors.hpp"
#include "numeric/embedding.hpp"
#include "ring/divisibility.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

Polynomial root_of_linear(const Polynomial& prime, const Ring& ring) {
  return transfer(-homogeneous_part(prime.monic(), 0), ring);
}

[[noreturn]] void refuse_roots(const Polynomial& prime) {
  if (prime.holds_parameters()) {
    throw MathError(
        fmt::format("the roots of {} depend on parameters, and are not in the field; subs gives parameters "
                    "their values",
                    describe(prime)));
  }
  throw MathError(
      fmt::format("the roots of {} are not in {}, and a finite field has no decimals; factor(p) shows "
                  "the roots that are in it",
                  describe(prime), prime.ring().field().to_string()));
}

}  // namespace

std::vector<Root> roots(const Polynomial& p, std::size_t digits, Context& context) {
  const Ring& ring = p.ring();
  require_one_variable(ring, {p}, "finding roots");
  if (p.is_zero()) throw MathError("every number is a root of 0");
  const long bits = ApproximateNumber::bits_for(digits);
  Embedding embedding(context);
  std::vector<std::pair<ComplexNumber, std::vector<Root>>> numbers;
  std::vector<Root> others;
  for (const auto& [prime, exponent] : factor(transfer(monic_generator(p, context), ring.polynomials())).powers) {
    if (ring.field().is_finite() || prime.holds_parameters()) {
      if (prime.degree() > 1) refuse_roots(prime);
      others.insert(others.end(), exponent, root_of_linear(prime, ring));
      continue;
    }
    for (const ComplexNumber& z : embedding.roots(prime, bits)) {
      const Root root =
          prime.degree() == 1 ? Root(root_of_linear(prime, ring)) : ApproximateNumber(z.ball(bits), digits);
      numbers.emplace_back(z, std::vector(exponent, root));
    }
  }
  std::ranges::stable_sort(numbers, [](const auto& a, const auto& b) { return precedes(a.first, b.first); });
  std::vector<Root> all;
  for (const auto& [z, repeats] : numbers) all.insert(all.end(), repeats.begin(), repeats.end());
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

}  // namespace polymat
