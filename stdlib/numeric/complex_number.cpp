#include "numeric/complex_number.hpp"

namespace polymat {
namespace {

/// Enough to tell most numbers apart.
constexpr long bits_to_compare = 32;

/// Twice each real part is a root of one square-free polynomial. They are equal if it is monotonic between them.
bool share_a_root_of_sums(const ComplexNumber& a, const ComplexNumber& b, long bits) {
  IntegerPolynomial slope;
  fmpz_poly_lcm(slope.get(), a.prime->of_sums().get(), b.prime->of_sums().get());
  fmpz_poly_derivative(slope.get(), slope.get());
  Ball ball;
  arb_struct* between = acb_realref(ball.get());
  arb_union(between, a.ball(bits).real(), b.ball(bits).real(), bits);
  arb_mul_2exp_si(between, between, 1);
  Ball value;
  arb_fmpz_poly_evaluate_arb(acb_realref(value.get()), slope.get(), between, bits);
  return arb_contains_zero(value.real()) == 0;
}

/// For balls that overlap. If the parts are equal, this is true once there are enough bits.
bool are_real_parts_proved_equal(const ComplexNumber& a, const ComplexNumber& b, long bits) {
  const auto first = a.prime->rational_real_part(a.place);
  const auto second = b.prime->rational_real_part(b.place);
  if (first && second) return fmpq_equal(first->get(), second->get()) != 0;
  if (a.prime == b.prime && a.conjugate() == b) return true;
  // The sums cost as much as roots with this many bits, which may yet tell the parts apart.
  const auto degree = static_cast<long>(a.prime->degree() + b.prime->degree());
  return !first && !second && bits > degree * degree && share_a_root_of_sums(a, b, bits);
}

}  // namespace

ComplexNumber ComplexNumber::conjugate() const {
  for (long bits = bits_to_compare;; bits *= 2) {
    Ball image = ball(bits);
    acb_conj(image.get(), image.get());
    if (const auto found = prime->only_root_in(image)) return {prime, *found};
  }
}

// A number on the circle is the reciprocal of its conjugate, so its prime is reciprocal. Then the mirror image of a
// root in the circle is a root too, and if it can be no other one, the root is on the circle.
int ComplexNumber::side_of_circle() const {
  for (long bits = bits_to_compare;; bits *= 2) {
    Ball image = ball(bits);
    Ball excess;
    acb_abs(acb_realref(excess.get()), image.get(), 2 * bits);
    acb_sub_ui(excess.get(), excess.get(), 1, 2 * bits);
    if (arb_is_nonzero(excess.real()) != 0) return arb_sgn_nonzero(excess.real());
    acb_conj(image.get(), image.get());
    acb_inv(image.get(), image.get(), 2 * bits);
    if (prime->is_reciprocal() && prime->only_root_in(image) == place) return 0;
  }
}

bool precedes(const ComplexNumber& a, const ComplexNumber& b) {
  if (a == b) return false;
  bool is_tie = false;
  for (long bits = bits_to_compare;; bits *= 2) {
    const Ball first = a.ball(bits);
    const Ball second = b.ball(bits);
    if (arb_overlaps(first.real(), second.real()) == 0) return arb_lt(first.real(), second.real()) != 0;
    is_tie = is_tie || are_real_parts_proved_equal(a, b, bits);
    if (is_tie && arb_overlaps(first.imaginary(), second.imaginary()) == 0)
      return arb_lt(first.imaginary(), second.imaginary()) != 0;
  }
}

}  // namespace polymat
