#include "equivalence/diagonal.hpp"

#include <algorithm>

#include "equivalence/smith.hpp"
#include "factorization/along_coordinate.hpp"
#include "matrix/elimination.hpp"
#include "matrix/minors.hpp"
#include "module/ideals.hpp"
#include "module/shrink.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

/// The paper's order: higher degrees first, and zeros last.
Decomposition in_reading_order(const Decomposition& decomposition) {
  Polynomials diagonal = diagonal_of(decomposition.D);
  for (Polynomial& entry : diagonal) entry = entry.normalized();
  std::stable_sort(diagonal.begin(), diagonal.end(),
                   [](const Polynomial& a, const Polynomial& b) { return a.degree() > b.degree(); });
  return with_diagonal(decomposition, diagonal);
}

/// The steps of the paper's theorem, if det F is a constant times a power of a coordinate.
void explain_theorem(const Matrix& F, const Equivalence& result, Context& context) {
  if (!context.explaining() || !F.is_square()) return;
  Context aside = context.aside();
  const Polynomial det = determinant(F, aside);
  context.step("det F =", det);
  const std::vector<PrimePower> primes = factor(det).powers;
  const auto h = primes.size() == 1 ? Coordinate::of(primes.front().prime) : std::nullopt;
  if (!h) return;
  const Matrix B = restrict(F, *h);
  const std::size_t order = rank(B, aside);
  context.step("F modulo h = " + describe(primes.front().prime) + ":", B);
  context.step("Its rank is " + std::to_string(order) + ", so h divides d_" + std::to_string(order + 1) + " =",
               minor_gcd(F, order + 1, aside));
  context.step("The Gröbner basis of its minors of order " + std::to_string(order) + ":", minor_ideal(B, order, aside));
  if (!result.decomposition) return;
  const Matrix inverse = *left_quotient(result.decomposition->U, Matrix::identity(F.ring(), F.rows()), aside);
  context.step("H, a ZLP matrix with H*F = 0 modulo h:", inverse.select_rows(index_range(0, F.rows() - order)));
  context.step("Its completion, which is the inverse of U:", inverse);
}

Equivalence decide(const Matrix& F, Context& context) {
  Equivalence smith = smith_form(F, context);
  const std::string found = "F = U*D*V, with U and V unimodular and D diagonal";
  if (smith.decomposition) return {{Verdict::yes, found, smith.judgement.reason}, smith.decomposition};
  Transformed work(F);
  const std::size_t units = shrink(work, context);
  const Matrix core = lower_right(work.matrix(), units);
  if (core.is_diagonal()) {
    const Decomposition plain{Matrix::identity(F.ring(), core.rows()), core, Matrix::identity(F.ring(), core.cols())};
    return {{Verdict::yes, found, "elementary operations make F diagonal"}, pull_back(work, units, plain, context)};
  }
  const Polynomial top = minor_gcd(core, rank(core, context), context);
  if (smith.judgement.verdict == Verdict::no && factor(top).powers.size() <= 1) {
    return {
        {Verdict::no, "F is equivalent to no diagonal matrix",
         "with the top divisor " + describe(top) + " only the Smith form is a candidate, and " + smith.judgement.reason,
         smith.judgement.witness}};
  }
  return {{Verdict::unknown, "cannot tell whether F is equivalent to a diagonal matrix",
           "the Smith form and elementary operations were tried"}};
}

}  // namespace

Equivalence diagonalize(const Matrix& F, Context& context) {
  Equivalence result = context.quietly([&] { return decide(F, context); });
  if (result.decomposition) result.decomposition = verified(F, in_reading_order(*result.decomposition), context);
  explain_theorem(F, result, context);
  return result;
}

}  // namespace polymat
