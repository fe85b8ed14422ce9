#include "numeric/decimals.hpp"

#include <fmt/format.h>

#include <algorithm>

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
  fmpz_tdiv_qr(quotient.get(), remainder.get(), above.get(), below.get());
  if (fmpz_cmp2abs(below.get(), remainder.get()) <= 0) quotient += Integer(fmpz_sgn(above.get()));
  return quotient;
}

}  // namespace

Decimal Decimal::nearest_to(const Rational& x, long digits) {
  if (fmpq_is_zero(x.get()) != 0) return zero();
  const auto length = [](const fmpz* n) { return static_cast<long>(fmpz_sizeinbase(n, 10)); };
  const Integer bound = power_of_ten(digits);
  for (long exponent = length(fmpq_numref(x.get())) - length(fmpq_denref(x.get())) - digits - 2;; ++exponent) {
    Integer mantissa = nearest_multiple(x, exponent);
    if (fmpz_cmpabs(mantissa.get(), bound.get()) < 0) return {std::move(mantissa), exponent};
  }
}

Decimal Decimal::nearest_to(const std::string& x, long digits) {
  Rational exact;
  fmpq_set_str(exact.get(), x.c_str(), 10);
  return nearest_to(exact, digits);
}

Rational Decimal::value(long units) const {
  if (is_exact) return {};
  Integer above = mantissa;
  above += Integer(units);
  above *= power_of_ten(std::max(exponent, 0L));
  return {above, power_of_ten(std::max(-exponent, 0L))};
}

std::string Decimal::to_string() const {
  constexpr long most_leading_zeros = 4;
  if (!is_exact && fmpz_is_zero(mantissa.get()) != 0) return fmt::format("0e{}", exponent);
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

std::string Decimal::to_short_string() const {
  constexpr long longest_integer = 15;
  Decimal shorter = *this;
  for (; fmpz_is_zero(shorter.mantissa.get()) == 0 && fmpz_fdiv_ui(shorter.mantissa.get(), 10) == 0; ++shorter.exponent)
    fmpz_divexact_ui(shorter.mantissa.get(), shorter.mantissa.get(), 10);
  const std::string digits = shorter.mantissa.to_string();
  if (shorter.exponent <= 0 || (exponent > 0 && std::ssize(digits) + shorter.exponent > longest_integer))
    return shorter.to_string();
  return digits + std::string(static_cast<std::size_t>(shorter.exponent), '0');
}

std::string ComplexDecimal::to_string(const Notation& notation, std::string (Decimal::*written)() const) const {
  std::vector<std::string> parts;
  if (!real.is_exact || imaginary.is_exact) parts.push_back(notation.number((real.*written)()));
  if (!imaginary.is_exact)
    parts.push_back(notation.number((imaginary.*written)()) + notation.times() + notation.imaginary_unit());
  return notation.sum(parts.size(), [&](std::size_t i) { return parts[i]; });
}

}  // namespace polymat
