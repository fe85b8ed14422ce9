#include "algebra/primeness.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/unit_pivots.hpp"

namespace polymat {

bool is_zero_left_prime(const Matrix& F, Context& context) { return spans_everything(F.transposed(), context); }
bool is_minor_left_prime(const Matrix& F, Context& context) {
  return is_unit(minor_gcd(F, F.rows(), context), context);
}
bool is_unimodular(const Matrix& F, Context& context) {
  if (!F.is_square()) return false;
  const auto pivots = UnitPivots::of(F, context);
  return pivots ? is_unit(pivots->determinant(context), context) : is_minor_left_prime(F, context);
}

}  // namespace polymat
