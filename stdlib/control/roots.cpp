#include "control/roots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/errors.hpp"
#include "control/isolation.hpp"
#include "control/one_variable.hpp"
#include "ring/divisibility.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

Integer power_of_ten(long exponent) {
  Integer result(10);
  fmpz_pow_ui(result.get(), result.get(), static_cast<ulong>(exponent));
  return result;
}

/// The integer nearest to x / 10^exponent.
Integer nearest_multiple(const Rational& x, long exponent) {
  Integer above(fmpq_numref(x.get()));
  Integer below(fmpq_denref(x.get()));
  (exponent < 0 ? above : below) *= power_of_ten(std::abs(exponent));
  Integer quotient;
  Integer remainder;
  fmpz_ndiv_qr(quotient.get(), remainder.get(), above.get(), below.get());
  return quotient;
}

/// Rounding costs half a unit of the last digit, and the radius must be well below the other half.
Decimal rounded(const arb_struct* part, long digits) {
  if (arb_is_zero(part) != 0) return {};
  Rational middle;
  arf_get_fmpq(middle.get(), arb_midref(part));
  const auto length = [](const fmpz* n) { return static_cast<long>(fmpz_sizeinbase(n, 10)); };
  const Integer bound = power_of_ten(digits);
  for (long exponent = length(fmpq_numref(middle.get())) - length(fmpq_denref(middle.get())) - digits - 2;;
       ++exponent) {
    Integer mantissa = nearest_multiple(middle, exponent);
    if (fmpz_cmpabs(mantissa.get(), bound.get()) < 0) return {std::move(mantissa), exponent};
  }
}

/// The place of a complex number in the order.
struct RootPlace {
  Rational real;
  Rational imaginary;

  bool operator<(const RootPlace& other) const {
    const int order = fmpq_cmp(real.get(), other.real.get());
    return order != 0 ? order < 0 : fmpq_cmp(imaginary.get(), other.imaginary.get()) < 0;
  }
};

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

Rational Decimal::value(long units) const {
  if (fmpz_is_zero(mantissa.get()) != 0) return {};
  Integer above = mantissa;
  above += Integer(units);
  above *= power_of_ten(std::max(exponent, 0L));
  return {above, power_of_ten(std::max(-exponent, 0L))};
}

std::string Decimal::to_string() const {
  constexpr long most_leading_zeros = 4;
  const std::string sign = fmpz_sgn(mantissa.get()) < 0 ? "-" : "";
  const std::string digits = mantissa.to_string().substr(sign.size());
  const auto with_point_after = [&](std::size_t count) {
    return sign + digits.substr(0, count) + (count < digits.size() ? "." : "") + digits.substr(count);
  };
  const long before_point = std::ssize(digits) + exponent;
  if (exponent > 0 || before_point < -most_leading_zeros)
    return fmt::format("{}e{}", with_point_after(1), before_point - 1);
  if (before_point > 0) return with_point_after(static_cast<std::size_t>(before_point));
  return fmt::format("{}0.{}{}", sign, std::string(static_cast<std::size_t>(-before_point), '0'), digits);
}

std::string ApproximateRoot::to_string() const {
  if (fmpz_is_zero(imaginary.mantissa.get()) != 0) return real.to_string();
  std::string multiple = imaginary.to_string() + "*I";
  if (fmpz_is_zero(real.mantissa.get()) != 0) return multiple;
  return real.to_string() + (multiple.front() == '-' ? " - " + multiple.substr(1) : " + " + multiple);
}

std::vector<Root> roots(const Polynomial& p, std::size_t digits, Context& context) {
  constexpr long bits_for_a_digit = 4;
  constexpr long spare_bits = 32;
  const Ring& ring = p.ring();
  require_one_variable(ring, {p}, "finding roots");
  if (p.is_zero()) throw MathError("every number is a root of 0");
  const auto count = static_cast<long>(digits);
  std::multimap<RootPlace, Root> numbers;
  std::vector<Root> others;
  for (const auto& [prime, exponent] : factor(transfer(monic_generator(p, context), ring.polynomials())).powers) {
    if (ring.field().is_finite() || prime.holds_parameters()) {
      if (prime.degree() > 1) refuse_roots(prime);
      others.insert(others.end(), exponent, root_of_linear(prime, ring));
      continue;
    }
    for (const Ball& ball : isolated_roots(prime, bits_for_a_digit * count + spare_bits, context)) {
      const ApproximateRoot near{rounded(ball.real(), count), rounded(ball.imaginary(), count)};
      const RootPlace place{near.real.value(), near.imaginary.value()};
      const Root root = prime.degree() == 1 ? Root(root_of_linear(prime, ring)) : near;
      for (unsigned long k = 0; k < exponent; ++k) numbers.emplace(place, root);
    }
  }
  std::vector<Root> all;
  for (auto& [place, root] : numbers) all.push_back(std::move(root));
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

}  // namespace polymat
