#pragma once

// One walk over the terms of a polynomial places its signs and brackets, and a notation spells the parts.

#include <functional>

#include "ring/divisibility.hpp"
#include "ring/polynomial.hpp"

namespace polymat {

/// As it stands it is polymat's own. In every notation a negative part starts with '-', and one is "1".
class Notation {
 public:
  using Term = std::function<std::string(std::size_t place)>;

  virtual ~Notation() = default;

  /// From digits, as in "-2/3" or "1.5e-7".
  virtual std::string number(std::string rational) const { return rational; }
  virtual std::string name(const std::string& ours) const { return ours; }
  /// In a decimal.
  virtual std::string imaginary_unit() const { return "I"; }
  /// What follows the base of a power.
  virtual std::string exponent(const std::string& integer) const { return "^" + integer; }
  virtual char times() const { return '*'; }
  /// Both parts have the brackets that they need in one line.
  virtual std::string quotient(const std::string& above, const std::string& below) const { return above + "/" + below; }
  virtual std::string bracket(const std::string& inside) const { return "(" + inside + ")"; }
  virtual std::string sum(std::size_t count, const Term& term) const;
};

inline const Notation own_notation;

/// A text, and whether it needs brackets on each side of the bar of a quotient.
struct Formula {
  std::string text;
  bool is_loose_above = false;
  bool is_loose_below = false;
};

/// Expanded. With the exponents of a monomial to divide by, it is a Laurent polynomial.
Formula formula_of(const Polynomial& p, const Notation& notation, Brackets brackets = Brackets::where_needed,
                   const Exponents& divided_by = {});
Formula formula_of(const Factored& product, const Notation& notation);
Formula quotient_of(const Formula& above, const Formula& below, const Notation& notation);
/// As in ring/divisibility.hpp.
std::string factored_if_quick(const Polynomial& p, const Notation& notation);

/// The terms of a nonzero p as Polynomial::to_string joins them. `coefficient_text` must bracket a sum.
std::string terms_text(const Polynomial& p, const std::function<std::string(const Polynomial&)>& coefficient_text,
                       const Notation& notation);

}  // namespace polymat
