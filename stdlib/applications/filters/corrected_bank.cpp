#include "applications/filters/corrected_bank.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "applications/filters/cofactors.hpp"
#include "applications/filters/taps.hpp"
#include "matrix/product.hpp"
#include "numeric/nearby_zero.hpp"
#include "ring/terms.hpp"
#include "theory/elementary/elementary.hpp"

namespace polymat {
namespace {

/// A gain is taken for a fraction only if about this share of all numbers are as close to one as simple.
constexpr double chance_of_a_fraction = 0.1;

/// The monomials of the least box that holds a filter. The reverse order is the mirror image.
std::vector<Shift> box_of(const Polynomial& filter) {
  std::vector<Shift> box{{}};
  for (std::size_t z = 0; z < filter.ring().variable_count(); ++z) {
    const auto [lowest, highest] = exponent_range({filter}, z);
    std::vector<Shift> wider;
    for (const Shift& start : box) {
      for (long k = lowest; k <= highest; ++k) wider.emplace_back(start).push_back(k);
    }
    box = std::move(wider);
  }
  return box;
}

Polynomials coefficients_at(const Polynomial& p, const std::vector<Shift>& monomials) {
  std::map<Shift, Polynomial> terms;
  for (const auto& [exponents, c] : laurent_terms(p)) terms.emplace(exponents, c);
  Polynomials all;
  for (const Shift& monomial : monomials) all.push_back(terms.try_emplace(monomial, p.ring()).first->second);
  return all;
}

std::vector<Shift> monomials_in(const Polynomials& all) {
  std::vector<Shift> monomials;
  for (const Polynomial& p : all) {
    for (const LaurentTerm& term : laurent_terms(p)) monomials.push_back(term.exponents);
  }
  std::ranges::sort(monomials);
  monomials.erase(std::unique(monomials.begin(), monomials.end()), monomials.end());
  return monomials;
}

Polynomials free_taps_of(const Polynomial& filter, long symmetry) {
  const Ring& ring = filter.ring();
  const std::vector<Shift> box = box_of(filter);
  const std::size_t count = symmetry == 0 ? box.size() : (box.size() + (symmetry > 0 ? 1 : 0)) / 2;
  Polynomials all;
  for (std::size_t k = 0; k < count; ++k) {
    const Shift& mirror = box[box.size() - 1 - k];
    all.push_back(monomial_of(ring, box[k]) +
                  Polynomial(ring, mirror == box[k] ? 0 : symmetry) * monomial_of(ring, mirror));
  }
  return all;
}

/// The weights of the free taps that give the filter, if it is a combination of them.
Polynomials weights_in(const Polynomial& filter, const Polynomials& free_taps) {
  std::vector<LaurentTerm> leads;
  std::vector<Shift> places;
  for (const Polynomial& tap : free_taps) places.push_back(leads.emplace_back(laurent_terms(tap).front()).exponents);
  Polynomials weights = coefficients_at(filter, places);
  for (std::size_t k = 0; k < weights.size(); ++k) weights[k] = weights[k] / leads[k].coefficient;
  return weights;
}

Polynomial projected_onto(const Polynomial& filter, const Polynomials& free_taps) {
  return dot(filter.ring(), weights_in(filter, free_taps), free_taps);
}

/// The shortest constant weights whose combination of the `slopes` is `wanted`.
std::optional<Polynomials> shortest_weights(const Polynomials& slopes, const Polynomial& wanted, Context& context) {
  const Ring& ring = wanted.ring();
  const std::vector<Shift> monomials = monomials_in(slopes);
  std::vector<Polynomials> columns;
  for (const Polynomial& slope : slopes) columns.push_back(coefficients_at(slope, monomials));
  const Matrix all = Matrix::from_rows(ring, monomials.size(), columns).transposed();
  const Indices independent = sampled_rank_profile(all, context).rows;
  // Among polynomials, and with integer entries, the system is solved through primes.
  const Matrix system = beside(all, Matrix::from_column(ring, coefficients_at(wanted, monomials)));
  const Matrix integers = normalize_rows(transfer(system.select_rows(independent), ring.polynomials()));
  const Matrix A = integers.select_columns(index_range(0, slopes.size()));
  const Matrix b = integers.select_columns({slopes.size()});
  const auto [above, below] = solve_over_fractions(product(A, A.transposed(), context), b, context);
  const Polynomials weights = transfer(product(A.transposed(), above, context) / below, ring).entries();
  return dot(ring, weights, slopes) == wanted ? std::optional(weights) : std::nullopt;
}

Polynomial with_rounded_taps(const Polynomial& p, long digits) {
  std::vector<LaurentTerm> terms = laurent_terms(p);
  for (LaurentTerm& term : terms) term.coefficient = Real(term.coefficient).rounded(p.ring(), digits);
  return sum_of_terms(p.ring(), terms);
}

Reals as_reals(const Polynomials& constants) { return Reals(constants.begin(), constants.end()); }

}  // namespace

long symmetry_of(const Polynomial& filter, double tolerance) {
  for (const long sign : {1L, -1L}) {
    if (largest_coefficient({filter - projected_onto(filter, free_taps_of(filter, sign))}) <= tolerance) return sign;
  }
  return 0;
}

Polynomial main_term(const Polynomial& p) {
  const auto size = [](const LaurentTerm& term) { return Real(term.coefficient).size(); };
  return sum_of_terms(p.ring(), {std::ranges::max(laurent_terms(p), {}, size)});
}

RoundedBank::RoundedBank(const Polynomials& filters, const Sampling& sampling, double noise, bool snaps,
                         Context& context)
    : ring_(filters.front().ring()), sampling_(sampling), noise_(noise), context_(context), wanted_determinant_(ring_) {
  for (const Polynomial& filter : filters) {
    free_taps_.push_back(free_taps_of(filter, symmetry_of(filter, 4 * noise)));
    filters_.push_back(projected_onto(filter, free_taps_.back()));
  }
  const Polynomial main = main_term(determinant(sampling.polyphase(ring_, filters), context));
  const auto [exponents, gain] = laurent_terms(main).front();
  const double excess = largest_coefficient({defect(filters) - main});
  // A gain such as 1 or 1/2 was meant to be just that. But every number is within 1/q^2 of fractions p/q.
  const auto [above, below] = Real(gain).simplest_fraction(ring_, 4 * excess);
  const bool is_meant = snaps && 4 * excess * Real(below * below).size() <= chance_of_a_fraction;
  const Polynomial rounded = excess > 0 ? Real(gain).rounded(ring_, digits_for(excess)) : gain;
  wanted_determinant_ = (is_meant ? above / below : rounded) * monomial_of(ring_, exponents);
}

Polynomial RoundedBank::defect(const Polynomials& filters) const {
  return determinant(sampling_.polyphase(ring_, filters), context_) - wanted_determinant_;
}

Polynomials RoundedBank::with_taps(const Polynomials& taps) const {
  Polynomials filters;
  std::size_t used = 0;
  for (const Polynomials& free : free_taps_) {
    filters.push_back(dot(ring_, std::span(taps).subspan(used, free.size()), free));
    used += free.size();
  }
  return filters;
}

Polynomials RoundedBank::slopes(const Polynomials& filters, std::size_t which) const {
  const Matrix others = sampling_.polyphase(ring_, filters).select_rows(complement({which}, filters.size()));
  const Matrix cofactors = cofactors_of_row(others, which, context_);
  return product(sampling_.polyphase(ring_, free_taps_[which]), cofactors, context_).entries();
}

std::optional<Polynomials> RoundedBank::corrected(Polynomials filters) const {
  const auto longest = std::ranges::max_element(free_taps_, {}, &Polynomials::size);
  const auto which = static_cast<std::size_t>(longest - free_taps_.begin());
  const auto weights = shortest_weights(slopes(filters, which), defect(filters), context_);
  if (!weights) return std::nullopt;
  filters[which] = filters[which] - dot(ring_, *weights, *longest);
  return filters;
}

std::optional<Polynomials> RoundedBank::refined_and_corrected() const {
  constexpr long working_digits = Real::bits / 4;
  constexpr std::size_t work_to_convert = 200;
  const auto filters_at = [&](const Reals& point, long digits) {
    Polynomials taps;
    for (const Real& tap : point) taps.push_back(tap.rounded(ring_, digits));
    return with_taps(taps);
  };
  const auto all_slopes = [&](const Polynomials& filters) {
    Polynomials all;
    for (std::size_t i = 0; i < filters.size(); ++i) std::ranges::copy(slopes(filters, i), std::back_inserter(all));
    return all;
  };
  const std::vector<Shift> monomials = monomials_in(all_slopes(filters_));
  if (monomials.size() > most_equations_to_solve) return std::nullopt;
  const auto values = [&](const Reals& point) {
    return as_reals(coefficients_at(defect(filters_at(point, working_digits)), monomials));
  };
  const auto gradients = [&](const Reals& point) {
    std::vector<Reals> all(monomials.size());
    for (const Polynomial& slope : all_slopes(filters_at(point, working_digits))) {
      context_.spend(monomials.size() * work_to_convert);
      const Polynomials column = coefficients_at(slope, monomials);
      for (std::size_t k = 0; k < all.size(); ++k) all[k].emplace_back(column[k]);
    }
    return all;
  };
  Reals start;
  for (std::size_t i = 0; i < filters_.size(); ++i)
    std::ranges::copy(as_reals(weights_in(filters_[i], free_taps_[i])), std::back_inserter(start));
  const Reals solution = nearby_zero(start, {values, gradients}, noise_, context_);
  // The worse the correction is conditioned, the more digits it needs.
  std::optional<Polynomials> found;
  for (long digits = 2 * digits_for(noise_); digits <= working_digits; digits *= 2) {
    const Polynomials rounded = filters_at(solution, digits);
    found = corrected(rounded);
    if (!found) break;
    const Matrix moved = Matrix::from_row(ring_, *found) - Matrix::from_row(ring_, rounded);
    if (largest_coefficient(moved.entries()) <= noise_) break;
  }
  return found;
}

std::optional<Polynomials> RoundedBank::with_short_steps(const Polynomials& filters) const {
  const auto factors = context_.within_budget(context_.budgets.long_search, [&] {
    return context_.quietly([&] { return elementary_factors(sampling_.polyphase(ring_, filters), context_); });
  });
  if (!factors || !factors->ladder) return std::nullopt;
  Ladder ladder = *factors->ladder;
  const long digits = digits_for(noise_) + 1;
  for (AddMultiple& step : ladder.steps) step.factor = with_rounded_taps(step.factor, digits);
  // The first unit takes what is left of the determinant.
  for (std::size_t i = 1; i < ladder.diagonal.size(); ++i) {
    const Polynomial rounded = with_rounded_taps(ladder.diagonal[i], digits);
    if (rounded.is_zero()) return std::nullopt;
    ladder.diagonal[0] = ladder.diagonal[0] * std::exchange(ladder.diagonal[i], rounded) / rounded;
  }
  const Polynomials shorter = sampling_.filters(ladder.multiplied_out(ring_, context_));
  for (std::size_t i = 0; i < shorter.size(); ++i) {
    if (projected_onto(shorter[i], free_taps_[i]) != shorter[i]) return std::nullopt;
  }
  return shorter;
}

}  // namespace polymat
