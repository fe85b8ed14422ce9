#include "theory/factorization/whole.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "algebra/checked_determinant.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/one_variable.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "theory/completion/left_kernel.hpp"
#include "theory/factorization/any_divisor.hpp"
#include "theory/factorization/chain.hpp"
#include "theory/factorization/dependent_rows.hpp"
#include "theory/factorization/divisor_search.hpp"

namespace polymat {
namespace {

Divisor top_divisor(const Matrix& F, Context& context) {
  const Polynomial top = minor_gcd(F, F.rows(), context);
  if (top.is_zero())
    throw MathError(fmt::format("the rows are dependent, so d_{} is 0, and every polynomial divides it", F.rows()));
  return prime_powers(top, context);
}

/// A small factor can stand in the way of a larger one, so the largest divisors come first where they are few.
Attempt large_factor(const Matrix& F, const Divisor& top, Context& context) {
  constexpr std::size_t few_divisors = 256;
  if (const auto all = divisors_of(top, few_divisors)) return first_factor(F, {all->rbegin(), all->rend()}, context);
  const Attempt whole = first_factor(F, {top}, context);
  return whole.factor ? whole : factor_between(F, {}, top, context);
}

/// The largest factor that is found, again and again.
std::pair<LeftFactor, bool> take_out_all(const Matrix& F, Divisor top, Context& context) {
  LeftFactor taken = trivial_factor(F);
  while (!top.empty()) {
    const auto [factor, is_refuted] = large_factor(taken.F1, top, context);
    if (!factor) return {taken, is_refuted};
    top = without(top, factor->determinant).value();
    taken = followed_by(taken, *factor);
  }
  return {taken, true};
}

/// Takes factors out of independent rows: all that are left once a kernel is split off, if it splits.
LeftFactor take_out_of_dependent_rows(const Matrix& F, Context& context) {
  const Ring& ring = F.ring();
  const LeftKernel kernel(F, context);
  const Unimodular U = is_unit_basis(kernel.reduced_minors(context)) ? kernel.completed_basis(context)
                                                                     : Unimodular::identity(ring, F.rows());
  const Matrix rows = U.matrix * F;
  const RankProfile profile = rank_profile(rows, context);
  const Matrix part = rows.select_rows(profile.rows);
  const LeftFactor inner = take_out_all(part, factor(minor_gcd(F, profile.rank(), context)).powers, context).first;
  LeftFactor whole{Matrix::identity(ring, F.rows()), rows, inner.determinant};
  for (std::size_t i = 0; i < profile.rank(); ++i) {
    whole.F1.set_row(profile.rows[i], inner.F1.row(i));
    for (std::size_t j = 0; j < profile.rank(); ++j) whole.G(profile.rows[i], profile.rows[j]) = inner.G(i, j);
  }
  whole.G = U.inverse * whole.G;
  return whole;
}

/// The least common multiples of the determinants that were found to split off, and of those that were not refuted.
struct Bounds {
  Polynomial needed;
  Polynomial possible;
  std::vector<Matrix> factors;
};

Bounds bounds_of_determinants(const Matrix& F, const Divisor& top, Context& context) {
  Polynomial needed(F.ring(), 1);
  Polynomial possible = needed;
  std::vector<Matrix> factors;
  for (const auto& [prime, highest] : top) {
    for (unsigned long exponent = 1; exponent <= highest; ++exponent) {
      if (exponent <= multiplicity(prime, needed)) continue;
      const auto [factor, is_refuted] = factor_between(F, {{prime, exponent}}, top, context);
      if (factor) {
        needed = lcm(needed, factor->determinant);
        factors.push_back(factor->G);
      }
      if (is_refuted) break;
      possible = lcm(possible, power(prime, exponent));
    }
  }
  return {needed, lcm(possible, needed), factors};
}

/// For an F of which not all of d_l splits off.
Factorization greatest_proper_factor(const Matrix& F, Context& context) {
  const Divisor top = top_divisor(F, context);
  const auto [needed, possible, factors] = bounds_of_determinants(F, top, context);
  if (!needed.is_constant() && factor_between(F, factor(needed).powers, top, context).is_refuted) {
    return {{Verdict::no, because::NoCommonMultiple{needed, factors, expanded(F.ring(), top)}, Polynomials{needed}}};
  }
  const Divisor wanted = factor(possible).powers;
  const std::vector<LocalProblem> problems = local_problems(F, wanted, context);
  if (are_forced(problems)) {
    if (const auto greatest = first_factor(F, {wanted}, context).factor) {
      return {{Verdict::yes, because::ForcedUpTo{possible}}, greatest};
    }
  }
  return {{Verdict::unknown, because::SeveralLattices{}}};
}

/// Proving it again, on F1 alone, shows which values of the parameters the primeness excludes.
bool stays_prime(const Matrix& F1, Context& context) {
  return F1.ring().field().parameters.empty() ||
         context.as_claim([&] { return is_factor_left_prime(F1, context); }) == Verdict::yes;
}

LeftFactor verified_unless_trivial(const Matrix& F, const LeftFactor& taken, Context& context) {
  return taken.determinant.is_constant() ? trivial_factor(F) : verified(F, taken, context);
}

WholeFactorization of_independent_rows(const Matrix& F, const Polynomial& top, Context& context) {
  const Ring& ring = F.ring();
  const auto [all, is_refuted] = take_out_all(F, factor(top).powers, context);
  const LeftFactor taken = verified_unless_trivial(F, all, context);
  const bool is_prime = is_refuted && stays_prime(taken.F1, context);
  const auto [links, is_finest] = chain_of(taken.G, factor(taken.determinant).powers, context);
  if (!F.is_square() || links.size() != 1)
    return {{{Verdict::yes, because::RestOfTopDivisor{top, top / taken.determinant, F.rows(), is_prime}}, taken},
            links,
            is_prime};
  const bool is_proved = is_finest && (ring.field().parameters.empty() ||
                                       context.as_claim([&] { return is_irreducible(F, context); }) == Verdict::yes);
  const LeftFactor itself{F, Matrix::identity(ring, F.rows()), checked_determinant(F, context)};
  return {{{Verdict::yes, because::NoProperFactor{itself.determinant, is_proved}}, itself}, {F}, is_prime};
}

/// For F = G * F1, where G has as many columns as F has rank.
WholeFactorization with_tall_factor(const Matrix& F, Matrix G, Matrix F1, Context& context) {
  const std::size_t r = F1.rows();
  const Polynomial top = minor_gcd(F1, r, context);
  const auto [all, is_refuted] = take_out_all(F1, factor(top).powers, context);
  const LeftFactor more = verified_unless_trivial(F1, all, context);
  G = G * more.G;
  F1 = more.F1;
  check_product({G, F1}, F, "G * F1 = F", context);
  const bool is_prime = is_refuted && stays_prime(F1, context);

  const Polynomial common = minor_gcd(G, r, context);
  context.claim(G, r, common);
  const WholeFactorization turned =
      context.quietly([&] { return of_independent_rows(G.transposed(), common, context); });
  std::vector<Matrix> links{turned.whole.factor.value().F1.transposed()};
  for (auto link = turned.chain.rbegin(); link != turned.chain.rend(); ++link) links.push_back(link->transposed());
  const Polynomial rest = top / more.determinant;
  return {{{Verdict::yes, because::RestOfTopDivisor{common * rest, rest, r, is_prime}}, LeftFactor{G, F1, common}},
          links,
          is_prime};
}

WholeFactorization of_dependent_rows(const Matrix& F, Context& context) {
  auto [factors, is_refuted] = factor_through_rank(F, context);
  if (factors) return with_tall_factor(F, factors->first, factors->second, context);
  if (is_refuted && !F.ring().field().parameters.empty())
    is_refuted = context.as_claim([&] { return factor_through_rank(F, context); }).is_refuted;
  const LeftFactor taken = verified_unless_trivial(F, take_out_of_dependent_rows(F, context), context);
  const std::size_t r = context.as_claim([&] { return rank(F, context); });
  return {{{Verdict::yes, because::DependentRows{r, is_refuted}}, taken},
          chain_of(taken.G, factor(taken.determinant).powers, context).links,
          false};
}

}  // namespace

WholeFactorization factor_fully(const Matrix& F, Context& context) {
  const Polynomial top = minor_gcd(F, F.rows(), context);
  context.step(fmt::format("$d_{} =$", F.rows()), top);
  return top.is_zero() ? of_dependent_rows(F, context) : of_independent_rows(F, top, context);
}

std::vector<DivisorVerdict> left_divisors(const Matrix& F, Context& context) {
  const auto all = divisors_of(top_divisor(F, context));
  if (!all) throw LimitError(fmt::format("the gcd of the maximal minors has more than {} divisors", most_divisors));
  std::vector<DivisorVerdict> verdicts{{Polynomial(F.ring(), 1), Verdict::yes}};
  for (const Divisor& divisor : *all) {
    const auto [factor, is_refuted] = first_factor(F, {divisor}, context);
    verdicts.push_back(
        {expanded(F.ring(), divisor), factor ? Verdict::yes : (is_refuted ? Verdict::no : Verdict::unknown)});
  }
  return verdicts;
}

Verdict is_factor_left_prime(const Matrix& F, Context& context) {
  const Polynomial top = minor_gcd(F, F.rows(), context);
  if (is_unit(top, context)) return Verdict::yes;
  if (top.is_zero() || F.is_square() || F.variables().size() <= 2) return Verdict::no;
  const auto [found, is_refuted] = factor_between(F, {}, prime_powers(top, context), context);
  if (found) return Verdict::no;
  return is_refuted ? Verdict::yes : Verdict::unknown;
}

// F1 would span the closure of the rows of F, which any independent rows of F share.
RankFactorization minor_prime_factor(const Matrix& F, Context& context) {
  if (const auto factors = by_column_basis(F, context))
    return {{Verdict::yes, because::Closure{factors->second.rows(), {}}}, factors};
  const RankProfile profile = rank_profile(F, context);
  const Matrix rows = F.select_rows(profile.rows);
  const Divisor top = top_divisor(rows, context);
  const Factorization result = decide_divisor(rows, top, context);
  const because::Closure criterion{profile.rank(), result.finding.reason.get<because::OneLattice>().flaw};
  if (!result.factor) return {{Verdict::no, criterion, criterion.flaw}};
  const LeftFactor of_rows = verified(rows, {result.factor->G, result.factor->F1, expanded(F.ring(), top)}, context);
  const Matrix& F1 = of_rows.F1;
  const auto G = rows.rows() == F.rows()
                     ? of_rows.G
                     : right_quotient(F.select_columns(profile.cols), F1.select_columns(profile.cols), context);
  check_exactly(G.has_value(), "F1 divides F");
  check_product({*G, F1}, F, "G * F1 = F", context);
  context.claim(*G, profile.rank());
  context.claim(F1, F1.rows(), Polynomial(F.ring(), 1));
  return {{Verdict::yes, criterion}, std::pair(*G, F1)};
}

Factorization greatest_left_factor(const Matrix& F, Context& context) {
  if (const auto factors = by_column_basis(F, context); factors && factors->first.is_square()) {
    const auto& [G, F1] = *factors;
    return {{Verdict::yes, because::MinorPrimeCofactor{}}, LeftFactor{G, F1, determinant(G, context)}};
  }
  const auto whole = first_factor(F, {top_divisor(F, context)}, context).factor;
  if (!whole) return context.as_claim([&] { return greatest_proper_factor(F, context); });
  context.claim(whole->G, F.rows());
  context.claim(whole->F1, F.rows(), Polynomial(F.ring(), 1));
  return {{Verdict::yes, because::MinorPrimeCofactor{}}, whole};
}

}  // namespace polymat
