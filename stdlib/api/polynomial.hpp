#pragma once

#include "../api/ring.hpp"

namespace polymat::api {

struct Term;

/// One exponent for each variable of a ring.
using Exponents = std::vector<unsigned long>;
/// They start at 0.
using Indices = std::vector<std::size_t>;

/// An element of a Ring. A cheap, immutable handle. Field elements are the constant polynomials.
///
/// In a Laurent ring it may have negative powers. Its degrees are then those of a fraction, the larger of above and
/// below, and the members that give terms throw MathError.
class Polynomial {
 public:
  explicit Polynomial(const Ring& ring, long value = 0);
  /// From digits, as in "-12" or "3/4".
  static Polynomial number(const Ring& ring, const std::string& digits, int base = 10);
  static Polynomial variable(const Ring& ring, std::size_t index);
  /// By its place in Ring::names.
  static Polynomial named(const Ring& ring, std::size_t index);
  static Polynomial monomial(const Ring& ring, const Exponents& exponents, long coefficient = 1);

  Ring ring() const;
  bool is_zero() const;
  bool is_one() const;
  bool is_constant() const;
  bool is_unit() const;
  std::size_t term_count() const;
  /// The degree of zero is -1.
  long degree() const;
  long degree(std::size_t variable) const;
  /// The variables that occur, in order.
  Indices variables() const;

  /// Largest first, in the ring's order.
  std::vector<Term> terms() const;
  /// Zero has neither of these.
  Exponents leading_monomial() const;
  Polynomial leading_coefficient() const;
  /// The coefficient of variable^exponent, a polynomial in the other variables.
  Polynomial coefficient_of(std::size_t variable, unsigned long exponent) const;
  /// The denominator is the least common one in the parameters, and 1 if there are none.
  Polynomial numerator() const;
  Polynomial denominator() const;

  /// The unit that `normalized` divides by.
  Polynomial content() const;
  /// Monic over a finite field, and otherwise with no denominator, no common factor and a positive lead.
  Polynomial normalized() const;
  Polynomial monic() const;

  /// Expanded, as a script writes it.
  std::string to_string() const;

 private:
  friend struct Handles;
  explicit Polynomial(std::shared_ptr<const void> working) : working_(std::move(working)) {}

  std::shared_ptr<const void> working_;
};

struct Term {
  Exponents monomial;
  Polynomial coefficient;
};

using Polynomials = std::vector<Polynomial>;

bool operator==(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a);
Polynomial operator+(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);
/// Throws MathError unless the division is exact.
Polynomial operator/(const Polynomial& a, const Polynomial& b);
Polynomial power(const Polynomial& base, unsigned long exponent);
Polynomial derivative(const Polynomial& p, std::size_t variable);

std::optional<Polynomial> exact_quotient(const Polynomial& a, const Polynomial& b);
bool divides(const Polynomial& divisor, const Polynomial& a);

struct Division {
  Polynomial quotient;
  Polynomial remainder;
};
/// No term of the remainder is a multiple of the leading monomial of b.
Division divide(const Polynomial& a, const Polynomial& b);

/// These are normalized.
Polynomial gcd(const Polynomial& a, const Polynomial& b);
Polynomial lcm(const Polynomial& a, const Polynomial& b);

struct PrimePower {
  Polynomial prime;
  unsigned long exponent;
};

/// unit * the product of the powers.
struct Factored {
  Polynomial unit;
  std::vector<PrimePower> powers;

  Polynomial expanded() const;
  /// As in "-z1*(z1 - z2)^2".
  std::string to_string() const;
};

/// Simplest prime first. Zero has the unit 0 and no powers.
Factored factor(const Polynomial& p);
bool is_irreducible(const Polynomial& p);

}  // namespace polymat::api
