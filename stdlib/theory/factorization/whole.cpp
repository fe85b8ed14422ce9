#include "theory/factorization/whole.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/one_variable.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "matrix/simplify.hpp"
#include "search/methods.hpp"
#include "theory/completion/left_kernel.hpp"
#include "theory/factorization/any_divisor.hpp"
#include "theory/factorization/divisor_search.hpp"

namespace polymat {
namespace {

constexpr std::size_t most_divisors = 100'000;

long degree_of(const Divisor& divisor) {
  long degree = 0;
  for (const auto& [prime, exponent] : divisor) degree += prime.degree() * static_cast<long>(exponent);
  return degree;
}

/// Those that are not constant, lowest degree first. Nothing if there are more than `most`.
std::optional<std::vector<Divisor>> divisors_of(const Divisor& top, std::size_t most = most_divisors) {
  std::vector<Divisor> all{{}};
  for (const auto& [prime, highest] : top) {
    const std::size_t before = all.size();
    if (before * (highest + 1) > most) return std::nullopt;
    for (unsigned long exponent = 1; exponent <= highest; ++exponent) {
      for (std::size_t i = 0; i < before; ++i) {
        Divisor larger = all[i];
        larger.push_back({prime, exponent});
        all.push_back(std::move(larger));
      }
    }
  }
  all.erase(all.begin());
  std::stable_sort(all.begin(), all.end(),
                   [](const Divisor& a, const Divisor& b) { return degree_of(a) < degree_of(b); });
  return all;
}

std::vector<Divisor> primes_of(const Divisor& top) {
  std::vector<Divisor> all;
  for (const PrimePower& part : top) all.push_back({{part.prime, 1}});
  return all;
}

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

/// In a large sparse G, the primes split off plainly in the order of its blocks, and in another each leaves a heavier
/// rest than the last.
std::optional<LeftFactor> plain_factor(const Matrix& G, const Divisor& det, Context& context) {
  constexpr std::size_t few_rows = 4;
  if (G.rows() <= few_rows || det.size() < 2) return std::nullopt;
  for (const Divisor& prime : primes_of(det)) {
    const auto found =
        context.try_within(context.budgets.glance, [&] { return first_factor(G, {prime}, context).factor; });
    if (found && *found && weight((*found)->F1.entries()) < weight(G.entries())) return *found;
  }
  return std::nullopt;
}

std::vector<Matrix> chain_of(Matrix G, Divisor det, Context& context) {
  std::vector<Matrix> chain;
  while (!det.empty()) {
    const auto all = divisors_of(det);
    std::vector<Divisor> proper = all.value_or(primes_of(det));
    if (all) proper.pop_back();
    const Share share = G.variables().size() <= 2 ? to_the_end : once(context.budgets.long_search);
    const auto first =
        first_answer<LeftFactor>("proper factor", context,
                                 {{"plain prime", to_the_end, [&] { return plain_factor(G, det, context); }},
                                  {"each divisor", share, [&] { return first_factor(G, proper, context).factor; }}});
    chain.push_back(first ? first->G : G);
    if (!first) break;
    G = first->F1;
    det = without(det, first->determinant).value();
  }
  return chain;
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

}  // namespace

WholeFactorization factor_fully(const Matrix& F, Context& context) {
  const Polynomial top = minor_gcd(F, F.rows(), context);
  context.step(fmt::format("d_{} =", F.rows()), top);
  auto [taken, is_prime] = top.is_zero() ? std::pair(take_out_of_dependent_rows(F, context), false)
                                         : take_out_all(F, factor(top).powers, context);
  taken = taken.determinant.is_constant() ? trivial_factor(F) : verified(F, taken, context);
  // Proving it again, on F1 alone, shows which values of the parameters the primeness excludes.
  if (is_prime && !F.ring().field().parameters.empty())
    is_prime = context.as_claim([&, &F1 = taken.F1] { return is_factor_left_prime(F1, context); }) == Verdict::yes;
  const std::vector<Matrix> chain = chain_of(taken.G, factor(taken.determinant).powers, context);
  Matrix product = Matrix::identity(F.ring(), F.rows());
  for (const Matrix& link : chain) {
    context.step("A factor of G:", link);
    const Matrix before = std::exchange(product, product * link);
    check_exactly(agree_at_a_point({before, link}, product), "the factors multiply to G");
  }
  check_exactly(product == taken.G, "the factors multiply to G");
  if (top.is_zero()) return {{{Verdict::yes, because::DependentRows{}}, taken}, chain, is_prime};
  return {{{Verdict::yes, because::RestOfTopDivisor{top, top / taken.determinant, F.rows(), is_prime}}, taken},
          chain,
          is_prime};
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
  check_product({*G, F1}, F, "G * F1 = F");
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
