#include "theory/factorization/chain.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/checked_determinant.hpp"
#include "algebra/linear.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "matrix/simplify.hpp"
#include "search/methods.hpp"
#include "theory/factorization/divisor_search.hpp"
#include "theory/factorization/least_degree.hpp"

namespace polymat {
namespace {

bool has_proper_divisor(const Divisor& det) { return det.size() > 1 || (det.size() == 1 && det.front().exponent > 1); }

/// In a large sparse G, the primes split off plainly in the order of its blocks, and in another each leaves a heavier
/// rest than the last.
std::optional<Attempt> plain_prime(const Matrix& G, const Divisor& det, Context& context) {
  for (const PrimePower& part : det) {
    auto found = context.try_within(context.budgets.glance, [&] {
      return first_factor(G, {{{part.prime, 1}}}, context);
    });
    if (found && found->factor && weight(found->factor->F1.entries()) < weight(G.entries())) return found;
  }
  return std::nullopt;
}

/// In two variables the primes split off in any order. But only the order in which dense matrices were multiplied gives
/// small ones back.
std::optional<Attempt> first_in_order(const Matrix& G, const Divisor& det, Context& context) {
  const auto found = factor_of_least_degree(G, det, Taking::proper_part, context);
  if (!found) return std::nullopt;
  check_exactly(is_determinant_at_a_point(found->G, found->determinant), "det G is as stated");
  return Attempt{found, false};
}

Attempt each_divisor(const Matrix& G, const Divisor& det, Context& context) {
  if (auto all = divisors_of(det)) {
    all->pop_back();
    return first_factor(G, *all, context);
  }
  bool is_refuted = true;
  for (const PrimePower& part : det) {
    Attempt attempt = factor_between(G, {}, without(det, part.prime).value(), context);
    if (attempt.factor) return attempt;
    is_refuted = is_refuted && attempt.is_refuted;
  }
  return {std::nullopt, is_refuted};
}

/// A left factor that is not unimodular, and leaves a rest that is not.
Attempt proper_factor(const Matrix& G, const Divisor& det, Share for_each_divisor, Context& context) {
  if (!has_proper_divisor(det)) return {std::nullopt, true};
  constexpr std::size_t few_rows = 4;
  return first_answer<Attempt>("proper factor", context,
                               {{"plain prime", to_the_end, [&] { return plain_prime(G, det, context); },
                                 G.rows() > few_rows && det.size() > 1},
                                {"least degree", once(context.budgets.long_search),
                                 [&] { return first_in_order(G, det, context); }, suits_least_degree(G, det)},
                                {"each divisor", for_each_divisor, [&] { return each_divisor(G, det, context); }}})
      .value_or(Attempt{std::nullopt, false});
}

void add_links(const Matrix& G, const Divisor& det, Chain& chain, Context& context) {
  const Share share = G.variables().size() <= 2 ? to_the_end : once(context.budgets.long_search);
  const auto [first, is_refuted] = proper_factor(G, det, share, context);
  if (!first) {
    chain.links.push_back(G);
    chain.is_finest = chain.is_finest && is_refuted;
    return;
  }
  const Divisor rest = without(det, first->determinant).value();
  add_links(first->G, without(det, expanded(G.ring(), rest)).value(), chain, context);
  add_links(first->F1, rest, chain, context);
}

}  // namespace

Chain chain_of(const Matrix& G, const Divisor& det, Context& context) {
  Chain chain{{}, true};
  if (!det.empty()) add_links(G, det, chain, context);
  Matrix product = Matrix::identity(G.ring(), G.rows());
  for (const Matrix& link : chain.links) {
    context.step("A factor of $G$:", link);
    const Matrix before = std::exchange(product, product * link);
    check_exactly(agree_at_a_point({before, link}, product), "the factors multiply to G");
  }
  check_exactly(product == G, "the factors multiply to G");
  return chain;
}

Verdict is_irreducible(const Matrix& F, Context& context) {
  const Polynomial det = determinant(F, context);
  // With F * v = 0, F is F * (I + v * u) for any row u, and the second determinant is 1 + u * v.
  if (is_zero(det, context)) return Verdict::no;
  if (is_unit(det, context)) return Verdict::yes;
  const Divisor primes = prime_powers(det, context);
  if (F.variables().size() <= 2) return has_proper_divisor(primes) ? Verdict::no : Verdict::yes;
  const auto [found, is_refuted] = proper_factor(F, primes, to_the_end, context);
  if (!found) return is_refuted ? Verdict::yes : Verdict::unknown;
  check_product({found->G, found->F1}, F, "G * F1 = F", context);
  return Verdict::no;
}

}  // namespace polymat
