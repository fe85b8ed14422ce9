#include "applications/multidimensional/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <numeric>

#include "matrix/subsets.hpp"
#include "numeric/ball_polynomial.hpp"

namespace polymat {
namespace {

/// Each is a choice of n places among degree + n, whose gaps are the exponents.
std::vector<Exponents> monomials_up_to_degree(std::size_t degree, std::size_t variables) {
  std::vector<Exponents> all;
  for (const Indices& places : subsets(degree + variables, variables)) {
    Exponents& exponents = all.emplace_back();
    for (std::size_t z = 0; z < variables; ++z) exponents.push_back(places[z] - (z == 0 ? 0 : places[z - 1] + 1));
  }
  return all;
}

/// Solves G * x = b in place, by Cholesky's method on the lower triangle. A small ridge settles the directions in which
/// G is singular.
void solve_normal_equations(std::vector<std::vector<double>>& G, std::vector<double>& b, Context& context) {
  constexpr double ridge = 1e-12;
  for (std::size_t i = 0; i < b.size(); ++i) {
    context.spend(i * i / 2);
    double* row = G[i].data();
    const double least = ridge * row[i];
    for (std::size_t j = 0; j <= i; ++j) {
      const double rest = row[j] - std::inner_product(row, row + j, G[j].data(), 0.0);
      row[j] = j < i ? rest / G[j][j] : std::sqrt(std::max(rest, 0.0) + least);
    }
    b[i] = (b[i] - std::inner_product(row, row + i, b.data(), 0.0)) / row[i];
  }
  for (std::size_t i = b.size(); i-- > 0;) {
    b[i] /= G[i][i];
    for (std::size_t j = 0; j < i; ++j) b[j] -= G[i][j] * b[i];
  }
}

}  // namespace

std::optional<FitToOne> FitToOne::of(const Polynomials& polynomials, std::size_t degree, Embedding& embedding,
                                     Context& context) {
  constexpr double most_unknowns = 1200;
  const Ring& ring = polynomials.front().ring();
  const std::size_t n = ring.variable_count();
  if (subset_count(degree + n, n) * static_cast<double>(polynomials.size()) > most_unknowns) return std::nullopt;
  FitToOne fit;
  fit.monomials_ = monomials_up_to_degree(degree, n);
  // For each monomial of the combination, what each unknown adds to its coefficient.
  std::map<Exponents, std::vector<std::pair<std::size_t, std::complex<double>>>> equations;
  std::size_t unknowns = 0;
  for (const Polynomial& p : polynomials) {
    std::vector<BallPolynomial::Term> terms = BallPolynomial(p, embedding, 2L * FLINT_BITS).terms();
    long size = -ARF_PREC_EXACT;
    for (const auto& [monomial, c] : terms)
      size = std::max(
          {size, arf_abs_bound_lt_2exp_si(arb_midref(c.real())), arf_abs_bound_lt_2exp_si(arb_midref(c.imaginary()))});
    const Polynomial scale = power(Polynomial(ring, 2), static_cast<unsigned long>(std::abs(size)));
    fit.scales_.push_back(size < 0 ? scale : Polynomial(ring, 1) / scale);
    for (auto& term : terms) acb_mul_2exp_si(term.coefficient.get(), term.coefficient.get(), -size);
    for (const Exponents& shift : fit.monomials_) {
      context.spend(terms.size() * FLINT_BITS);
      for (auto [monomial, c] : terms) {
        std::ranges::transform(monomial, shift, monomial.begin(), std::plus<>());
        equations[monomial].emplace_back(unknowns, middle_of(c));
      }
      ++unknowns;
    }
  }
  std::vector G(unknowns, std::vector<double>(unknowns));
  for (const auto& [monomial, parts] : equations) {
    context.spend(parts.size() * parts.size());
    for (const auto& [i, a] : parts) {
      for (const auto& [j, b] : parts) G[i][j] += a.real() * b.real() + a.imag() * b.imag();
    }
  }
  fit.coefficients_.resize(unknowns);
  for (const auto& [i, a] : equations[Exponents(n)]) fit.coefficients_[i] = a.real();
  solve_normal_equations(G, fit.coefficients_, context);
  return fit;
}

Polynomials FitToOne::rounded(long largest) const {
  const Ring& ring = scales_.front().ring();
  double size = 0;
  for (const double c : coefficients_) size = std::max(size, std::abs(c));
  Polynomials weights;
  auto next = coefficients_.begin();
  for (const Polynomial& scale : scales_) {
    Polynomials terms;
    for (const Exponents& monomial : monomials_) {
      const double c = *next++ / size * static_cast<double>(largest);
      if (std::isfinite(c)) terms.push_back(Polynomial::monomial(ring, monomial, std::lround(c)));
    }
    weights.push_back(scale * sum(ring, std::move(terms)));
  }
  return weights;
}

}  // namespace polymat
