#include "theory/factorization/any_divisor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/unmixing.hpp"
#include "base/errors.hpp"
#include "theory/factorization/along_coordinate.hpp"
#include "theory/factorization/by_cofactor.hpp"
#include "theory/factorization/search.hpp"

namespace polymat {
namespace {

enum class Turned { no, yes };

/// The rows of adj G lie in N(d), and each derivative of d = det G is a combination of their entries.
std::optional<Finding> obstruction(const Matrix& F, const Divisor& wanted, Turned turned, Context& context) {
  const Ring& ring = F.ring();
  const bool is_of_transpose = turned == Turned::yes;
  const Polynomials flaw = where_forced_part_is_not_free(F, wanted, context);
  if (!is_unit_basis(flaw)) {
    const Polynomial modulus = modulus_of_forced_lattice(ring, local_problems(F, wanted, context));
    return Finding{Verdict::no, because::FlawInForcedPart{flaw, modulus, is_of_transpose}, flaw};
  }
  const Polynomial d = expanded(ring, wanted);
  const Polynomials entries = groebner(ring, generators_vanishing_modulo(F, d, context).entries(), context);
  for (const std::size_t z : d.variables()) {
    if (!spans(Matrix::from_column(ring, entries), Matrix::from_row(ring, {derivative(d, z)}), context))
      return Finding{Verdict::no, because::DerivativeOutside{d, entries, z, is_of_transpose}, entries};
  }
  return std::nullopt;
}

/// If F is square, the rest of its determinant must split off on the right.
std::optional<Finding> obstruction_on_either_side(const Matrix& F, const Divisor& wanted, Context& context) {
  if (auto found = obstruction(F, wanted, Turned::no, context)) return found;
  const Polynomial det = F.is_square() ? determinant(F, context) : Polynomial(F.ring());
  if (det.is_zero()) return std::nullopt;
  context.assume_nonzero(det);
  return obstruction(F.transposed(), prime_powers(det / expanded(F.ring(), wanted), context), Turned::yes, context);
}

/// For an F without its unit pivots, which had `rows` rows. It makes no search.
Factorization decide_core(const Matrix& F, std::size_t rows, const Divisor& wanted, Context& context) {
  const std::vector<LocalProblem> problems = local_problems(F, wanted, context);
  for (const LocalProblem& local : problems) {
    if (local.is_possible()) continue;
    return {{Verdict::no, because::OutsideTopDivisor{power(local.prime, local.wanted), rows},
             Polynomials{minor_gcd(F, F.rows(), context)}}};
  }
  if (std::all_of(problems.begin(), problems.end(), std::mem_fn(&LocalProblem::is_forced))) {
    const auto [factor, flaw] = forced_factor(F, problems, context);
    if (factor) return {{Verdict::yes, because::OneLattice{}}, factor};
    return {{Verdict::no, because::OneLattice{flaw, modulus_of_forced_lattice(F.ring(), problems)}, flaw}};
  }
  const auto refutation = context.within_budget(context.budgets.factor_obstruction,
                                                [&] { return obstruction_on_either_side(F, wanted, context); });
  if (refutation && *refutation) return {**refutation};
  return {{Verdict::unknown, because::LatticeSearch{}}};
}

void explain_exponents(const Matrix& F, const Divisor& wanted, Context& context) {
  if (!context.explaining()) return;
  Context aside = context.aside();
  context.step(fmt::format("d_{} =", F.rows()), minor_gcd(F, F.rows(), aside));
  for (const LocalProblem& local : local_problems(F, wanted, aside)) {
    const char* lattice =
        local.is_forced() ? ", and the lattice there is forced" : ", and the lattice there is not forced";
    context.step(fmt::format("Modulo {}, F has rank {}{}.", describe(local.prime), F.rows() - local.exponents.size(),
                             local.is_possible() ? lattice : ""));
  }
  context.step("Generators of N(d), the rows w with w*F = 0 modulo d:",
               rows_vanishing_modulo(F, expanded(F.ring(), wanted), aside));
}

std::size_t corank_modulo(const Matrix& F, const Polynomial& prime, Context& context) {
  return local_problems(without_units(F, context).core, {{prime, 1}}, context).front().exponents.size();
}

Factorization factor_by_prime(const Matrix& F, const Polynomial& h, Context& context) {
  const auto along = Coordinate::of(h) ? std::optional(factor_along(F, h, context)) : std::nullopt;
  if (along && along->finding.verdict != Verdict::unknown) return *along;
  const std::size_t r = along ? *along->corank : corank_modulo(F, h, context);
  Factorization result = factor_exactly(F, power(h, std::max<std::size_t>(r, 1)), context);
  result.corank = r;
  return result;
}

}  // namespace

Factorization decide_divisor(const Matrix& F, const Divisor& wanted, Context& context) {
  Transformed work(F);
  const std::size_t units = split_off_units(work, useful_effort(F, context), context);
  const Matrix core = lower_right(work.matrix(), units);
  Factorization result = context.quietly([&] { return decide_core(core, F.rows(), wanted, context); });
  if (result.finding.verdict == Verdict::unknown) {
    const auto search = [&](Budgets::Work budget) {
      return context.quietly([&] { return search_for_factor(core, wanted, budget, context); });
    };
    const bool has_dependent_rows = sampled_rank_profile(core, context).rank() < core.rows();
    if (has_dependent_rows) result.factor = search(context.budgets.first_turn_of_factor);
    // Row operations that lighten F can raise the degree of G, so this search gets F as it was given.
    if (auto factor = has_dependent_rows && !result.factor ? factor_by_cofactor(F, expanded(F.ring(), wanted), context)
                                                           : std::nullopt)
      return {{Verdict::yes, because::LatticeSearch{}}, factor};
    if (!result.factor) result.factor = search(context.budgets.factor_search);
    if (result.factor) result.finding.verdict = Verdict::yes;
  }
  if (!result.factor) return result;
  const Matrix one = Matrix::identity(F.ring(), units);
  result.factor->G = work.left().inverse_times(block_diagonal(one, result.factor->G), context);
  result.factor->F1 =
      work.right().inverse_times(block_diagonal(one, result.factor->F1).transposed(), context).transposed();
  return result;
}

Factorization factor_exactly(const Matrix& F, const Polynomial& d, Context& context) {
  if (d.is_zero()) throw MathError("a left factor with determinant 0 is not offered");
  if (d.is_unit() && !d.is_one() && F.rows() == 0) return {{Verdict::no, because::NoRows{}, Polynomials{d}}};
  const Divisor wanted = prime_powers(d, context);
  explain_exponents(F, wanted, context);
  Factorization result = decide_divisor(F, wanted, context);
  if (!result.factor) return result;
  result.factor->determinant = d;
  result.factor = verified(F, *result.factor, context);
  return result;
}

Factorization factor_with_respect_to(const Matrix& F, const Polynomial& h, Context& context) {
  if (h.is_zero() || h.is_unit()) throw MathError("h is " + describe(h) + ", and must be neither 0 nor a unit");
  if (!Coordinate::of(h) && !is_irreducible(h)) return factor_exactly(F, h, context);
  Factorization result = factor_by_prime(F, h, context);
  // The rank modulo h stays as long as the minors of that order share no factor with h.
  if (!F.ring().field().parameters.empty())
    context.claim(beside(F, h * Matrix::identity(F.ring(), F.rows())), F.rows() - *result.corank,
                  Polynomial(F.ring(), 1));
  return result;
}

}  // namespace polymat
