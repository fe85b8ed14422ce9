#pragma once

// The two domains for QQ.

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include "base/integer.hpp"
#include "coefficients/domain.hpp"

namespace polymat {

/// Without fractions. Normalized rows are primitive.
class Integers {
 public:
  using Element = Integer;

  static bool serve(const Field& field) { return !field.is_finite() && field.is_prime_field(); }
  explicit Integers(const Ring& /*ring*/) {}

  static std::vector<TermList<Element>> split(const Polynomials& row);
  static Polynomial join(const Ring& ring, const TermList<Element>& terms,
                         const Rational& scale = {Integer(1), Integer(1)});

  static Element zero() { return {}; }
  static bool is_zero(const Element& c) { return fmpz_is_zero(c.get()) != 0; }
  static bool is_one(const Element& c) { return fmpz_is_one(c.get()) != 0; }
  static std::size_t cost(const Element& c) { return static_cast<std::size_t>(fmpz_size(c.get())); }
  static void multiply(Element& c, const Element& a) { c *= a; }
  static void subtract_product(Element& c, const Element& a, const Element& b) {
    fmpz_submul(c.get(), a.get(), b.get());
  }
  static std::pair<Element, Element> cancel(const Element& lead, const Element& c);
  static void rely_on(const Element& /*c*/, Context& /*context*/) {}
  static void normalize(std::span<Element> row, Context& context);
};

/// A fraction of FLINT's. Most are small integers here, and those are copied and multiplied without a call.
class InlineRational {
 public:
  explicit InlineRational(fmpz small = 0) : value_{small, 1} {}
  InlineRational(const InlineRational& other) {
    if (other.is_small()) {
      value_ = other.value_;
    } else {
      fmpq_set(&value_, &other.value_);
    }
  }
  InlineRational(InlineRational&& other) noexcept : value_(std::exchange(other.value_, {0, 1})) {}
  InlineRational& operator=(InlineRational other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  [[gnu::always_inline]] ~InlineRational() {
    if (!is_small()) fmpq_clear(&value_);
  }

  /// An integer so small that a product of two, with a third added, is still one that FLINT keeps in a word.
  bool is_small() const {
    constexpr ulong bound = ulong{1} << (FLINT_BITS / 2 - 2);
    return value_.den == 1 && static_cast<ulong>(value_.num) + bound < 2 * bound;
  }
  bool operator==(const InlineRational& other) const {
    return is_small() ? other.is_small() && value_.num == other.value_.num : fmpq_equal(&value_, &other.value_) != 0;
  }
  fmpq* get() { return &value_; }
  const fmpq* get() const { return &value_; }

 private:
  fmpq value_ = {0, 1};
};

class Rationals {
 public:
  using Element = InlineRational;

  static bool serve(const Field& field) { return Integers::serve(field); }
  explicit Rationals(const Ring& /*ring*/) {}

  static TermList<Element> terms(const Polynomial& p);
  static Polynomial join(const Ring& ring, const TermList<Element>& terms);

  static Element zero() { return Element(0); }
  static Element one() { return Element(1); }
  static bool is_zero(const Element& c) { return c.get()->num == 0; }
  static bool is_one(const Element& c) { return c.get()->num == 1 && c.get()->den == 1; }
  static std::size_t cost(const Element& c) { return c.is_small() ? 1 : 16 + fmpq_height_bits(c.get()) / 4; }
  static void multiply(Element& c, const Element& a) {
    if (c.is_small() && a.is_small()) {
      c.get()->num *= a.get()->num;
    } else {
      fmpq_mul(c.get(), c.get(), a.get());
    }
  }
  static void subtract_product(Element& c, const Element& a, const Element& b) {
    if (c.is_small() && a.is_small() && b.is_small()) {
      c.get()->num -= a.get()->num * b.get()->num;
    } else {
      fmpq_submul(c.get(), a.get(), b.get());
    }
  }
  static void rely_on(const Element& /*c*/, Context& /*context*/) {}
  static Element inverse(Element c, Context& /*context*/) {
    if (!is_sign(c)) fmpq_inv(c.get(), c.get());
    return c;
  }
  static Element content(const std::vector<Element>& row);

 private:
  static bool is_sign(const Element& c) { return c.is_small() && std::abs(c.get()->num) == 1; }
};

}  // namespace polymat
