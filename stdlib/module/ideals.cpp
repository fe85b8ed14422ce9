#include "module/ideals.hpp"

#include "groebner/groebner.hpp"
#include "matrix/minors.hpp"
#include "matrix/simplify.hpp"

namespace polymat {

Polynomials minor_ideal(const Matrix& A, std::size_t order, Context& context) {
  const auto [units, core] = without_units(A, context);
  return groebner(A.ring(), minors(core, order - std::min(order, units), context), context);
}

Polynomials reduced_minor_ideal(const Matrix& A, std::size_t order, Context& context) {
  const auto [units, core] = without_units(A, context);
  return groebner(A.ring(), reduced_minors(core, order - std::min(order, units), context), context);
}

}  // namespace polymat
