#pragma once

#include <variant>

#include "numeric/decimals.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// A root that does not lie in the field.
struct ApproximateRoot {
  Decimal real;
  Decimal imaginary;

  /// As in "1.414", "-2.000*I" or "-0.5000 + 0.8660*I".
  std::string to_string(std::string (Decimal::*written)() const = &Decimal::to_string) const;
};

/// Of a constant over QQ or a number field, with no parameter in it.
ApproximateRoot approximation(const Polynomial& number, std::size_t digits, Context& context);

using Root = std::variant<Polynomial, ApproximateRoot>;

/// All the roots of a polynomial in one variable, with repeats, and in a Laurent ring without 0. Complex numbers come
/// first, by their real and then their imaginary parts, however close. Throws MathError for 0, and for a root that is
/// neither in the field nor a complex number. numeric/embedding.hpp says how a number field lies in C.
std::vector<Root> roots(const Polynomial& p, std::size_t digits, Context& context);

}  // namespace polymat
