#include "theory/factorization/dependent_rows.hpp"

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/submodules.hpp"
#include "theory/factorization/divisor_search.hpp"
#include "theory/factorization/whole.hpp"

namespace polymat {
namespace {

/// The rows of F1 span a free module between that of F and its closure. Let the columns of C span the closure of those
/// of F. For a divisor f of d_r, the closure of the rows of [F, f*C] is such a module, with more columns. Where each
/// prime divides only the last invariant factor, there are no others.
std::optional<ThroughRank> through_smaller_module(const Matrix& F, Context& context) {
  const std::size_t r = rank(F, context);
  const Divisor top = prime_powers(minor_gcd(F, r, context), context);
  const auto divisors = divisors_of(top);
  if (!divisors) return std::nullopt;
  Polynomials smaller{Polynomial(F.ring(), 1)};
  for (const Divisor& f : *divisors) smaller.push_back(expanded(F.ring(), f));
  smaller.pop_back();
  const Matrix C = closure(F.transposed(), context).transposed();
  for (auto f = smaller.rbegin(); f != smaller.rend(); ++f) {
    if (const auto found = minor_prime_factor(beside(F, *f * C), context).factors)
      return ThroughRank{std::pair(found->first, found->second.select_columns(index_range(0, F.cols()))), false};
  }
  const auto is_chain = [&](const LocalExponents& exponents) {
    return std::ranges::count(exponents, 0) + 1 == std::ssize(exponents);
  };
  return ThroughRank{std::nullopt, std::ranges::all_of(local_exponents(F, top, r, context), is_chain)};
}

}  // namespace

ThroughRank factor_through_rank(const Matrix& F, Context& context) {
  if (auto factors = minor_prime_factor(F, context).factors) return {factors, false};
  return context.try_within(context.budgets.long_search, [&] { return through_smaller_module(F, context); })
      .value_or(std::nullopt)
      .value_or(ThroughRank{std::nullopt, false});
}

}  // namespace polymat
