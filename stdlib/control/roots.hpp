#pragma once

#include <variant>

#include "base/integer.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// mantissa * 10^exponent. The number that it stands for differs by less than 10^exponent, and not at all from a 0.
struct Decimal {
  Integer mantissa;
  long exponent = 0;

  /// With that many units added to the last digit, unless it is 0.
  Rational value(long units = 0) const;
  /// With every digit, as in "-0.5000" or "1.250e-21".
  std::string to_string() const;
};

/// A root that does not lie in the field.
struct ApproximateRoot {
  Decimal real;
  Decimal imaginary;

  /// As in "1.414", "-2.000*I" or "-0.5000 + 0.8660*I".
  std::string to_string() const;
};

using Root = std::variant<Polynomial, ApproximateRoot>;

/// All the roots of a polynomial in one variable, with repeats, and in a Laurent ring without 0. Complex numbers come
/// first, by their real and then their imaginary parts. Throws MathError for 0, and for a root that is neither in the
/// field nor a complex number. control/isolation.hpp says how a number field lies in C.
std::vector<Root> roots(const Polynomial& p, std::size_t digits, Context& context);

}  // namespace polymat
