#include "algebra/short_basis.hpp"

#include "algebra/rings.hpp"
#include "engines/linear/short_basis.hpp"

namespace polymat {

Matrix short_basis(const Matrix& A, Context& context) {
  const Ring& ring = A.ring();
  if (A.rows() == 0 || ring.field().is_finite() || !meets(ring, Need::field) || !meets(ring, Need::degrees)) return A;
  const auto rational = ring.field().is_prime_field() ? A : over_prime_field(A);
  return rational ? normalize_rows(transfer(linear::short_basis(*rational, context), ring)) : A;
}

}  // namespace polymat
