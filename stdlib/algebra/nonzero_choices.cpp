#include "algebra/nonzero_choices.hpp"

#include <algorithm>

#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "ring/divisibility.hpp"
#include "ring/parameters.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// The simplest few numerators, as polynomials whose variables are the parameters.
Polynomials simplest_numerators(const Polynomials& constants) {
  constexpr std::size_t few = 8;
  const Ring space(Field::rationals(), constants.front().ring().field().parameters);
  Polynomials all = constants;
  std::erase_if(all, std::mem_fn(&Polynomial::is_zero));
  std::ranges::stable_sort(all, {}, written_terms);
  Polynomials some;
  for (const Polynomial& c : all) {
    const Polynomial p = transfer(c.numerator(), space).normalized();
    if (std::ranges::count(some, p) == 0) some.push_back(p);
    if (some.size() == few) break;
  }
  return some;
}

/// A constant that is not yet excluded, and vanishes wherever they all do apart from the excluded primes.
Polynomial still_to_exclude(Polynomials some, const Polynomials& excluded, const Ring& ring, Context& context) {
  Polynomials primes;
  for (const Polynomial& prime : excluded) {
    if (prime.ring().field() == ring.field()) primes.push_back(transfer(prime, some.front().ring()));
  }
  for (Polynomial& p : some) {
    for (const Polynomial& prime : primes) p = p / power(prime, multiplicity(prime, p));
  }
  const Polynomial simplest = std::ranges::min(some, simpler);
  const auto have_no_other_zero = [&] {
    return is_unit_basis(away_from(groebner(simplest.ring(), some, context), primes, context));
  };
  const bool is_covered =
      simplest.is_constant() || context.within_budget(context.budgets.glimpse, have_no_other_zero).value_or(false);
  return is_covered ? Polynomial(ring, 1) : transfer(simplest, ring);
}

}  // namespace

Polynomials primes_that_keep_nonzero(const std::vector<Polynomials>& lists, Context& context) {
  Polynomials needed;
  std::vector<std::pair<Ring, Polynomials>> choices;
  for (const Polynomials& constants : lists) {
    const Ring& ring = constants.front().ring();
    const Polynomial enough = constants.size() == 1 ? constants.front() : vanishing_with_all(constants);
    if (constants.size() == 1 || !enough.holds_parameters() || ring.field().parameters.size() == 1 ||
        !ring.field().algebraic_numbers.empty()) {
      needed.push_back(enough);
      continue;
    }
    const Polynomials some = simplest_numerators(constants);
    needed.push_back(transfer(gcd(some.front().ring(), some), ring));
    choices.emplace_back(ring, some);
  }
  Polynomials primes = parameter_primes(needed);
  for (const auto& [ring, some] : choices)
    std::ranges::move(parameter_primes({still_to_exclude(some, primes, ring, context)}), std::back_inserter(primes));
  sort_for_reading(primes);
  return primes;
}

}  // namespace polymat
