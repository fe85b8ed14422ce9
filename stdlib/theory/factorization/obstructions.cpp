#include "theory/factorization/obstructions.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"

namespace polymat {

std::optional<Finding> flaw_in_forced_part(const Matrix& F, const Divisor& wanted, Turned turned, Context& context) {
  const Polynomials flaw = where_forced_part_is_not_free(F, wanted, context);
  if (is_unit_basis(flaw)) return std::nullopt;
  const Polynomial modulus = modulus_of_forced_lattice(F.ring(), local_problems(F, wanted, context));
  return Finding{Verdict::no, because::FlawInForcedPart{flaw, modulus, turned == Turned::yes}, flaw};
}

std::optional<Finding> derivative_outside(const Matrix& F, const Divisor& wanted, Turned turned, Context& context) {
  const Ring& ring = F.ring();
  const Polynomial d = expanded(ring, wanted);
  const Polynomials entries = groebner(ring, generators_vanishing_modulo(F, d, context).entries(), context);
  for (const std::size_t z : d.variables()) {
    if (!spans(Matrix::from_column(ring, entries), Matrix::from_row(ring, {derivative(d, z)}), context))
      return Finding{Verdict::no, because::DerivativeOutside{d, entries, z, turned == Turned::yes}, entries};
  }
  return std::nullopt;
}

std::optional<Finding> on_either_side(Obstruction obstruction, const Matrix& F, const Divisor& wanted,
                                      Context& context) {
  if (auto found = obstruction(F, wanted, Turned::no, context)) return found;
  const Polynomial det = F.is_square() ? determinant(F, context) : Polynomial(F.ring());
  if (det.is_zero()) return std::nullopt;
  context.assume_nonzero(det);
  return obstruction(F.transposed(), prime_powers(det / expanded(F.ring(), wanted), context), Turned::yes, context);
}

}  // namespace polymat
