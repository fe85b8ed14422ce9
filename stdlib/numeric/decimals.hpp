#pragma once

// Numbers in decimals, for people to read. Nothing computes with them.

#include "base/integer.hpp"

namespace polymat {

/// mantissa * 10^exponent. The number that it stands for differs by less than 10^exponent, and not at all from a 0.
struct Decimal {
  Integer mantissa;
  long exponent = 0;

  /// To that many significant digits. A half goes away from 0.
  static Decimal nearest_to(const Rational& x, long digits);

  /// With that many units added to the last digit, unless it is 0.
  Rational value(long units = 0) const;
  /// With every digit, as in "-0.5000" or "1.250e-21".
  std::string to_string() const;
  /// With no zeros at the end of a fraction, and with a short integer written out: "-0.5", "12300".
  std::string to_short_string() const;
};

}  // namespace polymat
