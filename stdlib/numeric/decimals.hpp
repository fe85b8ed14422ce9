#pragma once

// Numbers in decimals, for people to read. Nothing computes with them.

#include "base/integer.hpp"
#include "ring/printing.hpp"

namespace polymat {

/// mantissa * 10^exponent. The number that it stands for differs by less than 10^exponent, unless it is exact.
struct Decimal {
  Integer mantissa = {};
  long exponent = 0;
  /// Only ever a 0, which is then a part that is left out.
  bool is_exact = false;

  static Decimal zero() { return {.is_exact = true}; }
  /// To that many significant digits. A half goes away from 0.
  static Decimal nearest_to(const Rational& x, long digits);
  /// From a fraction such as "-3/4".
  static Decimal nearest_to(const std::string& x, long digits);

  /// With that many units added to the last digit, unless it is exact.
  Rational value(long units = 0) const;
  /// With every digit, as in "-0.5000", "1.250e-21", or "0e-21" for a number that is only known to be small.
  std::string to_string() const;
  /// With no zeros at the end of a fraction, and with a short integer written out: "-0.5", "12300".
  std::string to_short_string() const;
};

struct ComplexDecimal {
  Decimal real;
  Decimal imaginary;

  /// As in "1.414", "-2.000*I" or "-0.5000 + 0.8660*I".
  std::string to_string(const Notation& notation = own_notation,
                        std::string (Decimal::*written)() const = &Decimal::to_string) const;
};

/// Whether a text of decimals, in any notation, needs brackets as a factor.
inline bool is_sum_text(const std::string& text) {
  return text.find(" + ") != std::string::npos || text.find(" - ") != std::string::npos;
}

}  // namespace polymat
