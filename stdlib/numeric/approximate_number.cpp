#include "numeric/approximate_number.hpp"

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "base/memory.hpp"
#include "numeric/decimals.hpp"
#include "numeric/embedding.hpp"

namespace polymat {
namespace {

long working_bits(std::size_t digits) { return 2 * ApproximateNumber::bits_for(digits); }

void set_to_fraction(arb_struct* part, const std::string& fraction, long bits) {
  Rational exact;
  fmpq_set_str(exact.get(), fraction.c_str(), 10);
  arb_set_fmpq(part, exact.get(), bits);
}

Ball ball_between(const ApproximateNumber::Bounds& bounds, long bits) {
  std::array<Ball, 2> corners;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    set_to_fraction(acb_realref(corners[k].get()), bounds[0][k], bits);
    set_to_fraction(acb_imagref(corners[k].get()), bounds[1][k], bits);
  }
  acb_union(corners[0].get(), corners[0].get(), corners[1].get(), bits);
  return corners[0];
}

Ball ball_around(const Polynomial& constant, long bits, Context& context) {
  if (constant.ring().field().is_finite()) throw MathError("a finite field has no approximate numbers");
  if (constant.holds_parameters())
    throw MathError("an approximate number cannot meet a parameter: give it a value first");
  if (!constant.is_in_prime_field()) return Embedding(context).number(constant).ball(bits);
  Ball ball;
  set_to_fraction(acb_realref(ball.get()), constant.to_string(), bits);
  return ball;
}

/// Rounding costs half a unit of the last digit, and the radius must stay below the other half.
Decimal rounded_part(const arb_struct* part, std::size_t most_digits) {
  constexpr double digits_in_a_bit = 0.30102;
  constexpr long margin = 4;
  if (arb_is_zero(part) != 0) return Decimal::zero();
  const auto right_bits = static_cast<double>(std::max(arb_rel_accuracy_bits(part), 0L) - margin);
  const auto digits = static_cast<long>(std::min(right_bits * digits_in_a_bit, static_cast<double>(most_digits)));
  Ball shown;
  arf_set(arb_midref(acb_realref(shown.get())), arb_midref(part));
  if (digits < 1) arb_get_abs_ubound_arf(arb_midref(acb_realref(shown.get())), part, margin);
  Rational value;
  arf_get_fmpq(value.get(), arb_midref(shown.real()));
  return digits < 1 ? Decimal{.exponent = Decimal::nearest_to(value, 1).exponent + 1}
                    : Decimal::nearest_to(value, digits);
}

template <class Operation>
ApproximateNumber made_by(std::size_t digits, const Operation& operation) {
  Ball result;
  operation(result.get(), working_bits(digits));
  return {std::move(result), digits};
}

}  // namespace

long ApproximateNumber::bits_for(std::size_t digits) {
  constexpr long bits_for_a_digit = 4;
  constexpr long spare_bits = 32;
  return bits_for_a_digit * static_cast<long>(digits) + spare_bits;
}

ApproximateNumber::ApproximateNumber(Ball ball, std::size_t digits)
    : ball_(std::make_shared<const Ball>(std::move(ball))), digits_(digits) {
  // Its bounds are exact fractions.
  for (const arb_struct* part : {ball_->real(), ball_->imaginary()}) {
    for (const fmpz* exponent : {ARF_EXPREF(arb_midref(part)), MAG_EXPREF(arb_radref(part))})
      require_room_for_number(std::abs(fmpz_get_d(exponent)));
  }
}

ApproximateNumber::ApproximateNumber(const Bounds& bounds, std::size_t digits)
    : ApproximateNumber(ball_between(bounds, working_bits(digits)), digits) {}

ApproximateNumber::ApproximateNumber(const Polynomial& constant, std::size_t digits, Context& context)
    : ApproximateNumber(ball_around(constant, working_bits(digits), context), digits) {}

ComplexDecimal ApproximateNumber::rounded() const {
  return {rounded_part(ball_->real(), digits_), rounded_part(ball_->imaginary(), digits_)};
}

std::string ApproximateNumber::to_string(const Notation& notation) const { return rounded().to_string(notation); }

std::string ApproximateNumber::to_short_string(const Notation& notation) const {
  return rounded().to_string(notation,
                             acb_is_exact(ball_->get()) != 0 ? &Decimal::to_short_string : &Decimal::to_string);
}

ApproximateNumber::Bounds ApproximateNumber::bounds() const {
  const auto around = [](const Decimal& part) {
    return std::array{part.value(-1).to_string(), part.value(1).to_string()};
  };
  const auto [real, imaginary] = rounded();
  return {around(real), around(imaginary)};
}

std::array<double, 2> ApproximateNumber::centre() const {
  return {arf_get_d(arb_midref(ball_->real()), ARF_RND_NEAR), arf_get_d(arb_midref(ball_->imaginary()), ARF_RND_NEAR)};
}

bool ApproximateNumber::is_zero() const { return acb_is_zero(ball_->get()) != 0; }
bool ApproximateNumber::is_nonzero() const { return acb_contains_zero(ball_->get()) == 0; }
bool ApproximateNumber::is_real() const { return acb_is_real(ball_->get()) != 0; }

std::optional<int> ApproximateNumber::sign() const {
  if (arb_is_zero(ball_->real()) != 0) return 0;
  return arb_contains_zero(ball_->real()) != 0 ? std::nullopt : std::optional(arb_sgn_nonzero(ball_->real()));
}

ApproximateNumber ApproximateNumber::operator+(const ApproximateNumber& other) const {
  return made_by(std::min(digits_, other.digits_),
                 [&](acb_struct* result, long bits) { acb_add(result, ball_->get(), other.ball_->get(), bits); });
}

ApproximateNumber ApproximateNumber::operator*(const ApproximateNumber& other) const {
  return made_by(std::min(digits_, other.digits_),
                 [&](acb_struct* result, long bits) { acb_mul(result, ball_->get(), other.ball_->get(), bits); });
}

ApproximateNumber ApproximateNumber::operator-() const {
  return made_by(digits_, [&](acb_struct* result, long /*bits*/) { acb_neg(result, ball_->get()); });
}

ApproximateNumber ApproximateNumber::reciprocal() const {
  return made_by(digits_, [&](acb_struct* result, long bits) {
    acb_inv(result, ball_->get(), bits);
    if (acb_is_finite(result) == 0) throw MathError("division by ~" + to_string() + ", which may be zero");
  });
}

ApproximateNumber ApproximateNumber::absolute_value() const {
  return made_by(digits_, [&](acb_struct* result, long bits) { acb_abs(acb_realref(result), ball_->get(), bits); });
}

ApproximateNumber ApproximateNumber::conjugate() const {
  return made_by(digits_, [&](acb_struct* result, long /*bits*/) { acb_conj(result, ball_->get()); });
}

ApproximateNumber ApproximateNumber::real_part() const {
  return made_by(digits_, [&](acb_struct* result, long /*bits*/) { acb_set_arb(result, ball_->real()); });
}

ApproximateNumber ApproximateNumber::imaginary_part() const {
  return made_by(digits_, [&](acb_struct* result, long /*bits*/) { acb_set_arb(result, ball_->imaginary()); });
}

ApproximateNumber ApproximateNumber::square_root() const {
  return made_by(digits_, [&](acb_struct* result, long bits) { acb_sqrt(result, ball_->get(), bits); });
}

ApproximateNumber ApproximateNumber::max(const ApproximateNumber& other) const {
  return made_by(std::min(digits_, other.digits_), [&](acb_struct* result, long bits) {
    arb_max(acb_realref(result), ball_->real(), other.ball_->real(), bits);
  });
}

}  // namespace polymat
