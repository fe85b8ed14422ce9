#include "theory/equivalence/whole_blocks.hpp"

#include <algorithm>

#include "algebra/algebraic_matrix.hpp"
#include "algebra/assumptions.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/submodules.hpp"
#include "theory/homology/idempotents.hpp"

namespace polymat {
namespace {

using because::Whole;
using because::WholeBlock;

/// If no prime of the determinant divides all the next minors, each belongs to one summand. Two primes belong to the
/// same one if they meet at a point where the cokernel is cyclic.
std::optional<WholeBlock> by_connected_primes(const Matrix& B, Context& context) {
  const Ring& ring = B.ring();
  const Polynomial det = B.is_square() ? determinant(B, context) : Polynomial(ring);
  if (det.is_zero() || det.is_unit()) return std::nullopt;
  context.assume_nonzero(det.leading_coefficient());
  const std::vector<PrimePower> primes = prime_powers(det, context);
  if (primes.size() == 1 && primes.front().exponent == 1) return WholeBlock{Whole::connected, det};
  const Polynomials next = minor_ideal(B, B.rows() - 1, context);
  if (!is_unit(gcd(ring, next, context), context)) return std::nullopt;
  const auto meet = [&](std::size_t a, std::size_t b) {
    return !is_unit_basis(
        saturation(Matrix::from_column(ring, {primes[a].prime, primes[b].prime}), next, context).entries());
  };
  Indices reached{0};
  for (std::size_t done = 0; done < reached.size(); ++done) {
    for (const std::size_t k : complement(reached, primes.size())) {
      if (meet(reached[done], k)) reached.push_back(k);
    }
  }
  return reached.size() == primes.size() ? std::optional(WholeBlock{Whole::connected, det}) : std::nullopt;
}

/// A zero column would add a free summand, and an ideal I * J plus the ring is I plus J, if those have no common zero.
std::optional<WholeBlock> by_torsion(const Matrix& B, Padding padding, Context& context) {
  const std::size_t r = rank(B, context);
  const auto is_ideal = [&](const Matrix& A) { return r + 1 == A.cols() && has_torsion_free_cokernel(A, context); };
  if ((!padding.has_zero_columns && is_ideal(B)) || (!padding.has_zero_rows && is_ideal(B.transposed())))
    return WholeBlock{Whole::torsion_free};
  return std::nullopt;
}

std::optional<WholeBlock> by_local_algebra(const Matrix& B, Context& context) {
  const auto prime = residue_field_of_endomorphisms(B, context);
  if (!prime) return std::nullopt;
  if (prime->degree() == 1) return WholeBlock{Whole::graded};
  assume_prime(evaluated(*prime, Polynomial::variable(B.ring(), 0)), context);
  return WholeBlock{Whole::graded, prime};
}

}  // namespace

WholeBlock why_block_is_whole(const Matrix& B, Padding padding, Context& context) {
  if (!padding.has_units && (std::min(B.rows(), B.cols()) == 1 || rank(B, context) == 1)) return {Whole::rank_one};
  using Proof = std::function<std::optional<WholeBlock>()>;
  for (const Proof& proof :
       {Proof([&] { return by_local_algebra(B, context); }), Proof([&] { return by_connected_primes(B, context); }),
        Proof([&] { return by_torsion(B, padding, context); })}) {
    const auto found = context.try_within(context.budgets.step_of_search, proof);
    if (found && *found) return **found;
  }
  return {Whole::unproved};
}

}  // namespace polymat
