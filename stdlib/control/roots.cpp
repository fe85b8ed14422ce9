#include "control/roots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "control/one_variable.hpp"
#include "numeric/embedding.hpp"
#include "ring/divisibility.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// Rounding costs half a unit of the last digit, and the radius must be well below the other half.
Decimal rounded(const arb_struct* part, long digits) {
  if (arb_is_zero(part) != 0) return {};
  Rational middle;
  arf_get_fmpq(middle.get(), arb_midref(part));
  return Decimal::nearest_to(middle, digits);
}

ApproximateRoot rounded(const Ball& ball, long digits) {
  return {rounded(ball.real(), digits), rounded(ball.imaginary(), digits)};
}

long bits_for(std::size_t digits) {
  constexpr long bits_for_a_digit = 4;
  constexpr long spare_bits = 32;
  return bits_for_a_digit * static_cast<long>(digits) + spare_bits;
}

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

std::string ApproximateRoot::to_string(std::string (Decimal::*written)() const) const {
  if (fmpz_is_zero(imaginary.mantissa.get()) != 0) return (real.*written)();
  std::string multiple = (imaginary.*written)() + "*I";
  if (fmpz_is_zero(real.mantissa.get()) != 0) return multiple;
  return (real.*written)() + (multiple.front() == '-' ? " - " + multiple.substr(1) : " + " + multiple);
}

ApproximateRoot approximation(const Polynomial& number, std::size_t digits, Context& context) {
  const auto count = static_cast<long>(digits);
  if (number.is_in_prime_field()) {
    Rational exact;
    fmpq_set_str(exact.get(), number.to_string().c_str(), 10);
    return {Decimal::nearest_to(exact, count), {}};
  }
  return rounded(Embedding(context).number(number).ball(bits_for(digits)), count);
}

std::vector<Root> roots(const Polynomial& p, std::size_t digits, Context& context) {
  const Ring& ring = p.ring();
  require_one_variable(ring, {p}, "finding roots");
  if (p.is_zero()) throw MathError("every number is a root of 0");
  const auto count = static_cast<long>(digits);
  Embedding embedding(context);
  std::vector<std::pair<ComplexNumber, std::vector<Root>>> numbers;
  std::vector<Root> others;
  for (const auto& [prime, exponent] : factor(transfer(monic_generator(p, context), ring.polynomials())).powers) {
    if (ring.field().is_finite() || prime.holds_parameters()) {
      if (prime.degree() > 1) refuse_roots(prime);
      others.insert(others.end(), exponent, root_of_linear(prime, ring));
      continue;
    }
    for (const ComplexNumber& z : embedding.roots(prime, bits_for(digits))) {
      const Root root =
          prime.degree() == 1 ? Root(root_of_linear(prime, ring)) : rounded(z.ball(bits_for(digits)), count);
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
