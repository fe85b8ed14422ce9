#include "algebra/primeness.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"

namespace polymat {

bool is_zero_left_prime(const Matrix& F, Context& context) { return spans_everything(F.transposed(), context); }
bool is_minor_left_prime(const Matrix& F, Context& context) {
  return is_unit(minor_gcd(F, F.rows(), context), context);
}
bool is_unimodular(const Matrix& F, Context& context) { return F.is_square() && is_minor_left_prime(F, context); }

}  // namespace polymat
