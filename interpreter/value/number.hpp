#pragma once

#include <memory>
#include <optional>
#include <string>

#include "ring/polynomial.hpp"

namespace GiNaC {
class numeric;
}

namespace polymat {

/// An exact fraction that belongs to no ring, so that exponents, indices and counts mean the same over every field.
class Number {
 public:
  explicit Number(long value);
  explicit Number(const GiNaC::numeric& value);
  static Number count(std::size_t value) { return Number(static_cast<long>(value)); }
  /// From digits, a decimal such as "0.1", or a fraction such as "-3/4".
  static Number parse(const std::string& digits);

  const GiNaC::numeric& exact() const { return *value_; }
  bool is_integer() const;
  /// Of the numerator or the denominator, whichever has more.
  std::size_t bits() const;
  /// If it is an integer that fits.
  std::optional<long> to_long() const;
  /// Rounded, and at most 10^100 in size.
  double to_double() const;
  std::string to_string() const;
  Polynomial in(const Ring& ring) const;

  Number operator+(const Number& other) const;
  Number operator-(const Number& other) const;
  Number operator*(const Number& other) const;
  Number operator/(const Number& other) const;
  Number operator%(const Number& other) const;
  Number power(long exponent) const;
  Number denominator() const;
  Number gcd(const Number& other) const;
  /// Negative if this is the smaller.
  int compare(const Number& other) const;

 private:
  std::shared_ptr<const GiNaC::numeric> value_;
};

}  // namespace polymat
