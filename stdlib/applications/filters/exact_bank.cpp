#include "applications/filters/exact_bank.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "algebra/linear.hpp"
#include "applications/filters/cofactors.hpp"
#include "applications/filters/corrected_bank.hpp"
#include "applications/filters/fitted_lattice.hpp"
#include "applications/filters/taps.hpp"
#include "base/errors.hpp"
#include "matrix/product.hpp"
#include "numeric/conjugation.hpp"
#include "numeric/real.hpp"
#include "search/methods.hpp"
#include "theory/equivalence/equivalence.hpp"

namespace polymat {
namespace {

/// Of the largest tap, the part by which a tap may move.
constexpr double nearby = 0.01;
/// A fit is as good as the rounding allows if no tap moves by more than this many times the noise.
constexpr double good_fit = 30;
/// Taps with more digits than this are rounded further.
constexpr double least_noise = 1e-45;

void require_rounded_taps(const Polynomial& filter) {
  constexpr double most_taps = 10'000;
  // Beyond this, products of taps leave the range of the floats that measure a fit.
  constexpr double largest_tap = 1e15;
  if (filter.ring().field().is_finite() ||
      !std::ranges::all_of(laurent_terms(filter), &Polynomial::is_in_prime_field, &LaurentTerm::coefficient))
    throw MathError("rounded taps must be decimals or fractions");
  double taps = 1;
  for (std::size_t z = 0; z < filter.ring().variable_count(); ++z) {
    const auto [lowest, highest] = exponent_range({filter}, z);
    taps *= static_cast<double>(highest - lowest + 1);
  }
  if (taps > most_taps)
    throw LimitError(fmt::format("a rounded filter has at most {} taps, zeros included", most_taps));
  const double size = largest_coefficient({filter});
  if (!filter.is_zero() && (size > largest_tap || size < 1 / largest_tap))
    throw LimitError("the largest tap of a rounded filter must lie between 1e-15 and 1e15");
}

bool is_negative(const Polynomial& rational) { return rational.to_string().starts_with('-'); }

/// How far P * P~ is from a multiple of I.
struct Orthogonality {
  Orthogonality(const Matrix& P, Context& context) : gain(P.ring()) {
    const Matrix gram = product(P, paraconjugate(P, context), context);
    const Polynomial size(P.ring(), static_cast<long>(P.rows()));
    for (const auto& [exponents, c] : laurent_terms(sum(P.ring(), diagonal_of(gram)))) {
      if (monomial_of(P.ring(), exponents).is_one()) gain = c / size;
    }
    const Matrix rest = gram / gain - Matrix::identity(P.ring(), P.rows());
    is_exact = rest.is_zero();
    defect = largest_coefficient(rest.entries());
  }

  Polynomial gain;
  bool is_exact;
  double defect;
};

class BankSearch {
 public:
  BankSearch(const Polynomials& filters, const Sampling& sampling, Context& context)
      : ring_(filters.front().ring()), filters_(filters), sampling_(sampling), context_(context) {}

  Polynomials run() {
    const Matrix P = sampling_.polyphase(ring_, filters_);
    const Polynomial det = determinant(P, context_);
    if (det.is_zero()) throw MathError("these filters are far from reconstructing: their polyphase matrix is singular");
    const Polynomial main = main_term(det);
    const double defect = largest_coefficient({(det - main) / main});
    const Orthogonality orthogonality(P, context_);
    // A biorthogonal bank can be close to orthogonal, but is then much closer to reconstructing.
    const bool is_orthogonal = orthogonality.defect <= std::clamp(100 * defect, 1e-6, nearby);
    const bool has_lattice = is_orthogonal && ring_.variable_count() == 1;
    if (has_lattice) fit_lattice(P, orthogonality);
    if (!is_near() && det == main) return filters_;
    if (!has_lattice && defect <= 10 * nearby) correct(P, largest_coefficient({det - main}));
    if (is_near()) return *best_;
    throw MathError(fmt::format(
        "found no bank near these filters that reconstructs: the determinant of their polyphase matrix should be one "
        "term, but has another that is {:.2g} times as large{}",
        defect, best_ ? fmt::format("; the nearest bank that was found moves a tap by {:.2g}", distance(*best_)) : ""));
  }

 private:
  double distance(const Polynomials& other) const {
    return largest_coefficient((Matrix::from_row(ring_, other) - Matrix::from_row(ring_, filters_)).entries());
  }
  bool is_near() const { return best_ && distance(*best_) <= nearby * largest_coefficient(filters_); }

  Preference<Polynomials> nearest(double noise) const {
    return {[this](const Polynomials& rival, const Polynomials& held) { return distance(rival) < distance(held); },
            [this, noise](const Polynomials& held) { return distance(held) <= good_fit * noise; }};
  }

  void fit_lattice(const Matrix& P, const Orthogonality& found) {
    const Real gain(found.gain);
    const double off_one = (gain - Real(1)).size();
    const bool is_normalized = off_one <= std::max(nearby / 10, 10 * found.defect);
    if (found.is_exact && (found.gain.is_one() || !is_normalized)) {
      best_ = filters_;
      return;
    }
    const double noise = std::max({found.defect, is_normalized ? off_one : 0, least_noise});
    const auto [above, below] = gain.square_root().simplest_fraction(ring_, noise * gain.square_root().size());
    const Polynomial scale = is_normalized ? Polynomial(ring_, 1) : above / below;
    const auto fitted = [&](bool refines) -> std::optional<Polynomials> {
      const auto U = fitted_paraunitary(P / scale, noise, refines, context_);
      return U ? std::optional(sampling_.filters(scale * *U)) : std::nullopt;
    };
    keep_best<Polynomials>("orthogonal bank", context_, best_, nearest(noise * Real(scale).size()),
                           {{"peeling", to_the_end, [&] { return fitted(false); }},
                            {"refined", once(context_.budgets.long_search), [&] { return fitted(true); }}});
  }

  void correct(const Matrix& P, double excess) {
    const auto slope = [&](std::size_t row) {
      return largest_coefficient(cofactors_of_row(P.select_rows(complement({row}, P.rows())), row, context_).entries());
    };
    const double noise = std::max(excess / std::max(slope(0), slope(P.rows() - 1)), least_noise);
    const RoundedBank bank(filters_, sampling_, noise, context_);
    keep_best<Polynomials>(
        "biorthogonal bank", context_, best_, nearest(noise),
        {{"one filter", to_the_end, [&] { return bank.corrected(); }},
         {"refined", once(context_.budgets.long_search), [&] { return bank.refined_and_corrected(); }}});
    if (!is_near()) return;
    const auto shorter = bank.with_short_steps(*best_);
    if (shorter && distance(*shorter) <= 2 * std::max(distance(*best_), noise)) best_ = shorter;
  }

  Ring ring_;
  const Polynomials& filters_;
  const Sampling& sampling_;
  Context& context_;
  std::optional<Polynomials> best_;
};

}  // namespace

ExactBank exact_bank(const Polynomials& filters, const Sampling& sampling, Context& context) {
  if (filters.size() != sampling.cosets().size())
    throw MathError(
        fmt::format("this sampling needs {} filters, and there are {}", sampling.cosets().size(), filters.size()));
  const Ring& ring = filters.front().ring();
  std::ranges::for_each(filters, require_rounded_taps);
  const Polynomials exact = BankSearch(filters, sampling, context).run();
  const Matrix P = sampling.polyphase(ring, exact);
  const bool is_orthogonal = Orthogonality(P, context).is_exact;
  check_exactly(is_orthogonal || determinant(P, context).is_unit(), "the filters reconstruct");
  Polynomial distance(ring);
  for (std::size_t i = 0; i < filters.size(); ++i) {
    for (const LaurentTerm& term : laurent_terms(exact[i] - filters[i])) {
      const Polynomial change = is_negative(term.coefficient) ? -term.coefficient : term.coefficient;
      if (is_negative(distance - change)) distance = change;
    }
  }
  return {exact, distance, is_orthogonal};
}

}  // namespace polymat
