#pragma once

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>

namespace polymat {

/// Owns a FLINT integer.
class Integer {
 public:
  Integer() = default;
  explicit Integer(long value) { fmpz_set_si(&value_, value); }
  explicit Integer(const fmpz* value) { fmpz_set(&value_, value); }
  Integer(const Integer& other) { fmpz_set(&value_, &other.value_); }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  static Integer from_unsigned(std::uint64_t value) {
    Integer result;
    fmpz_set_ui(&result.value_, value);
    return result;
  }

  void operator+=(const Integer& other) { fmpz_add(&value_, &value_, &other.value_); }
  void operator*=(const Integer& other) { fmpz_mul(&value_, &value_, &other.value_); }
  std::uint64_t residue(std::uint64_t modulus) const {
    const auto size = static_cast<std::uint64_t>(std::abs(value_));
    if (COEFF_IS_MPZ(value_) || size >= modulus) return fmpz_fdiv_ui(&value_, modulus);
    return value_ < 0 ? modulus - size : size;
  }

  fmpz* get() { return &value_; }
  const fmpz* get() const { return &value_; }

  std::string to_string() const {
    if (!COEFF_IS_MPZ(value_)) return std::to_string(value_);
    std::string digits(fmpz_sizeinbase(&value_, 10) + 2, '\0');
    fmpz_get_str(digits.data(), 10, &value_);
    digits.resize(digits.find('\0'));
    return digits;
  }

 private:
  fmpz value_ = 0;
};

/// Owns a FLINT fraction.
class Rational {
 public:
  Rational() = default;
  Rational(const Integer& numerator, const Integer& denominator) {
    fmpq_set_fmpz_frac(&value_, numerator.get(), denominator.get());
  }
  Rational(const Rational& other) { fmpq_set(&value_, &other.value_); }
  Rational(Rational&& other) noexcept { fmpq_swap(&value_, &other.value_); }
  Rational& operator=(Rational other) noexcept {
    fmpq_swap(&value_, &other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  fmpq* get() { return &value_; }
  const fmpq* get() const { return &value_; }

  std::string to_string() const {
    const std::string numerator = Integer(&value_.num).to_string();
    return fmpz_is_one(&value_.den) != 0 ? numerator : numerator + "/" + Integer(&value_.den).to_string();
  }

 private:
  fmpq value_ = {0, 1};
};

}  // namespace polymat
