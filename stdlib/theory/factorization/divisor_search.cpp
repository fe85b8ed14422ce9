#include "theory/factorization/divisor_search.hpp"

#include <algorithm>

#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "theory/factorization/any_divisor.hpp"

namespace polymat {
namespace {

long degree_of(const Divisor& divisor) {
  long degree = 0;
  for (const auto& [prime, exponent] : divisor) degree += prime.degree() * static_cast<long>(exponent);
  return degree;
}

/// The exponents that are still open for one prime.
struct Range {
  Polynomial prime;
  unsigned long least;
  unsigned long most;
};

class DivisorSearch {
 public:
  DivisorSearch(const Matrix& F, Context& context) : F_(F), context_(context) {}

  /// Tries the least divisor. Then each prime in turn is raised, and afterwards held at its least exponent.
  std::optional<LeftFactor> run(std::vector<Range> ranges) {
    Divisor least;
    for (const Range& range : ranges) {
      if (range.least > 0) least.push_back({range.prime, range.least});
    }
    if (auto factor = least.empty() ? std::nullopt : try_divisor(least)) return factor;
    if (open_primes(ranges).empty()) return std::nullopt;

    const Polynomials flaw = where_forced_part_is_not_free(F_, least, context_);
    const bool is_guided = !is_unit_basis(flaw);
    for (Range& range : ranges) {
      if (range.least == range.most || (is_guided && !meets(flaw, range.prime))) continue;
      if (has_given_up() || (is_guided && !is_unit_basis(away_from(flaw, open_primes(ranges), context_)))) break;
      ++range.least;
      if (auto factor = run(ranges)) return factor;
      range.most = --range.least;
    }
    return std::nullopt;
  }

  bool is_refuted() const { return is_refuted_; }

 private:
  std::optional<LeftFactor> try_divisor(const Divisor& divisor) {
    context_.report({"trying divisors", tried_++});
    const Attempt attempt = first_factor(F_, {divisor}, context_);
    is_refuted_ = is_refuted_ && attempt.is_refuted;
    return attempt.factor;
  }

  /// Only a search that can no longer end in a proof is cut short.
  bool has_given_up() const { return !is_refuted_ && tried_ >= most_divisors; }

  static Polynomials open_primes(const std::vector<Range>& ranges) {
    Polynomials primes;
    for (const Range& range : ranges) {
      if (range.least < range.most) primes.push_back(range.prime);
    }
    return primes;
  }

  bool meets(Polynomials ideal, const Polynomial& prime) {
    ideal.push_back(prime);
    return !is_unit_basis(groebner(F_.ring(), ideal, context_));
  }

  const Matrix& F_;
  Context& context_;
  bool is_refuted_ = true;
  std::size_t tried_ = 0;
};

}  // namespace

std::optional<std::vector<Divisor>> divisors_of(const Divisor& top, std::size_t most) {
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

Attempt first_factor(const Matrix& F, const std::vector<Divisor>& candidates, Context& context) {
  bool is_refuted = true;
  for (const Divisor& candidate : candidates) {
    const Factorization result = decide_divisor(F, candidate, context);
    if (result.factor) {
      const Polynomial det = expanded(F.ring(), candidate);
      return {verified(F, {result.factor->G, result.factor->F1, det}, context), false};
    }
    is_refuted = is_refuted && result.finding.verdict == Verdict::no;
  }
  return {std::nullopt, is_refuted};
}

Attempt factor_between(const Matrix& F, const Divisor& least, const Divisor& most, Context& context) {
  const Polynomial needed = expanded(F.ring(), least);
  std::vector<Range> ranges;
  for (const auto& [prime, exponent] : most) ranges.push_back({prime, multiplicity(prime, needed), exponent});
  DivisorSearch search(F, context);
  const auto factor = search.run(ranges);
  return {factor, search.is_refuted()};
}

}  // namespace polymat
