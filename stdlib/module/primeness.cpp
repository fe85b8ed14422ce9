#include "module/primeness.hpp"

#include "linear/assumptions.hpp"
#include "linear/minors.hpp"
#include "module/membership.hpp"

namespace polymat {

bool is_zero_left_prime(const Matrix& F, Context& context) { return spans_everything(F.transposed(), context); }
bool is_minor_left_prime(const Matrix& F, Context& context) {
  return is_unit(minor_gcd(F, F.rows(), context), context);
}
bool is_unimodular(const Matrix& F, Context& context) { return F.is_square() && is_minor_left_prime(F, context); }

}  // namespace polymat
