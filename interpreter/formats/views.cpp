#include "formats/views.hpp"

#include "applications/control/one_variable.hpp"
#include "base/errors.hpp"
#include "formats/text.hpp"
#include "numeric/approximate_number.hpp"
#include "numeric/decimals.hpp"
#include "ring/divisibility.hpp"
#include "ring/laurent.hpp"
#include "ring/printing.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

class DecimalWriter {
 public:
  DecimalWriter(std::size_t digits, const Notation& notation, Context& context)
      : digits_(digits), notation_(notation), context_(context) {}

  std::string scalar(const Value& value) const {
    if (const auto* number = value.get<Number>()) return constant(number->in(Ring(Field::rationals(), {})));
    if (const auto* p = value.get<Polynomial>()) return polynomial(*p);
    return fraction(without_negative_powers(*value.get<Fraction>()));
  }

 private:
  std::string fraction(const Fraction& f) const {
    const Polynomial lead = laurent_terms(f.denominator).front().coefficient;
    const std::string above = polynomial(f.numerator / lead);
    if (f.denominator.is_constant()) return above;
    return notation_.quotient(bracketed(above, "+-/"), bracketed(polynomial(f.denominator / lead), "+-*"));
  }

  std::string polynomial(const Polynomial& p) const {
    if (p.is_constant()) return constant(p);
    return terms_text(
        p,
        [&](const Polynomial& c) {
          const std::string text = constant(c);
          return is_sum_text(text) ? notation_.bracket(text) : text;
        },
        notation_);
  }

  std::string constant(const Polynomial& c) const {
    if (c.ring().field().is_finite()) throw MathError("a finite field has no decimals");
    if (!c.holds_parameters()) return number(c);
    const Ring in_parameters = ring_of_parameters(c.ring());
    return fraction({transfer(c.numerator(), in_parameters), transfer(c.denominator(), in_parameters)});
  }

  std::string number(const Polynomial& c) const {
    std::string text = rounded(c).to_string(notation_, &Decimal::to_short_string);
    const std::string once = std::string{'1', notation_.times()} + notation_.imaginary_unit();
    if (text == once || text == "-" + once || text.ends_with(" " + once)) text.erase(text.size() - once.size(), 2);
    return text;
  }

  /// A rational number may lie halfway between two decimals, which no ball can show.
  ComplexDecimal rounded(const Polynomial& c) const {
    if (!c.is_in_prime_field()) return ApproximateNumber(c, digits_, context_).rounded();
    return {Decimal::nearest_to(c.to_string(), static_cast<long>(digits_)), Decimal::zero()};
  }

  std::size_t digits_;
  const Notation& notation_;
  Context& context_;
};

std::string factored_scalar(const Value& value, const Notation& notation) {
  if (value.is<Number>()) return scalar_text(value, notation);
  const Fraction given = as_fraction(value, *value.ring());
  const auto [numerator, denominator] = value.is<Fraction>() ? without_negative_powers(given) : given;
  return factored_text(factor(numerator), factor(denominator), notation);
}

}  // namespace

std::string scalar_in_view(const Value& scalar, std::optional<std::size_t> digits, const Notation& notation,
                           Context& context) {
  return digits ? DecimalWriter(*digits, notation, context).scalar(scalar) : factored_scalar(scalar, notation);
}

Value viewed(View view, Context& context) {
  const auto written = [&](const Value& scalar) { return scalar_in_view(scalar, view.digits, own_notation, context); };
  std::string text = to_text(view.subject, {.scalar = written});
  return Value::text_of(std::move(view), std::move(text));
}

}  // namespace polymat
