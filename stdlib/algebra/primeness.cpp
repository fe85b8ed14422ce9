#include "algebra/primeness.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// A unit has one nonzero value, up to sign, wherever each variable is 1 or -1. Other determinants rarely do, and those
/// of constants are far cheaper. With parameters, to fail this would need an assumption.
bool may_have_unit_determinant(const Matrix& F, Context& context) {
  constexpr std::size_t least_rows = 6;
  const Ring& ring = F.ring();
  if (F.rows() < least_rows || !ring.field().parameters.empty()) return true;
  const auto determinant_at = [&](long value) {
    const Polynomials point(ring.variable_count(), Polynomial(ring, value));
    return determinant(F.map_nonzero(ring, [&](const Polynomial& p) { return compose(p, point); }), context);
  };
  const Polynomial first = determinant_at(1);
  return !first.is_zero() && power(first, 2) == power(determinant_at(-1), 2);
}

}  // namespace

bool is_zero_left_prime(const Matrix& F, Context& context) { return spans_everything(F.transposed(), context); }
bool is_minor_left_prime(const Matrix& F, Context& context) {
  return is_unit(minor_gcd(F, F.rows(), context), context);
}
bool is_unimodular(const Matrix& F, Context& context) {
  return F.is_square() && may_have_unit_determinant(F, context) && is_minor_left_prime(F, context);
}

}  // namespace polymat
